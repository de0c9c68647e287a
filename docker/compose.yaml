# Four nodes in a ring, each link a network of its own:   west - north - east - south - west
#
#   ./package && docker compose --file docker/compose.yaml up --build --detach
#   docker compose --file docker/compose.yaml exec west ping east-north
#   docker compose --file docker/compose.yaml kill north
x-node: &node
  image: jolsrd
  build:
    context: ../daemon/target/packages
    dockerfile: ../../../docker/Dockerfile
    args: ["BASE=${BASE:-debian:bookworm-slim}"]
  command: [run, eth0, eth1]
  cap_add: [NET_ADMIN]
  # A container's /proc/sys is read-only, and netlink lets the daemon set only an interface's own values.
  sysctls:
    - net.ipv4.ip_forward=1
    - net.ipv4.conf.all.rp_filter=0
    - net.ipv4.conf.all.send_redirects=0
  extra_hosts: ["east-north:198.18.2.3"]

services:
  west:
    <<: *node
    networks: [west-north, south-west]
  north:
    <<: *node
    networks:
      west-north: {}
      north-east: {ipv4_address: 198.18.2.2}
  east:
    <<: *node
    networks:
      north-east: {ipv4_address: 198.18.2.3}
      east-south: {}
  south:
    <<: *node
    networks: [east-south, south-west]

# Not "internal": Docker would then drop broadcasts, and whatever is for another subnet.
networks:
  west-north: {ipam: {config: [subnet: 198.18.1.0/24]}}
  north-east: {ipam: {config: [subnet: 198.18.2.0/24]}}
  east-south: {ipam: {config: [subnet: 198.18.3.0/24]}}
  south-west: {ipam: {config: [subnet: 198.18.4.0/24]}}
