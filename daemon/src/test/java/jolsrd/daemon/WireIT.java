package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static jolsrd.daemon.Testbed.broadcast;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.TsharkFields;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.host.Installation;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Hna;
import jolsrd.message.Packet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WireIT {
    private static final List<String> FIELDS =
            List.of(("packet_len packet_seq_num message_type message_size origin_addr origin6_addr "
                            + "message_seq_num ttl hop_count vtime htime willingness link_type link_message_size "
                            + "neighbor_addr neighbor6_addr ansn interface_addr interface6_addr network_addr netmask")
                    .split(" "));

    @RegisterExtension
    final Testbed bed = new Testbed();

    /** No IPv6 network is announced, because tshark 4.0 takes every IPv6 HNA for malformed, olsrd's too. */
    @Test
    void tsharkDecodesTheSameFieldsAsOurDecoder() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.lab.addRadio(bed.machine(2), "wlan1", "10.0.1.2/32", "fd01::2/128");
        bed.start(
                2, "interfaces=wlan0,wlan1", "announce=192.168.7.0/24", "willingness=6", "metric=hops", "timers=fixed");
        bed.startRemaining("metric=hops", "timers=fixed");
        bed.awaitPing(1, "10.0.0.3", "fd00::3");
        String options = FIELDS.stream().map(field -> " -e olsr." + field).collect(Collectors.joining());
        List<String> rows = bed.sh(
                        1,
                        "tshark -n -i wlan0 -f 'udp port 698' -c 60 -a duration:80 -T fields -e udp.payload -e"
                                + " ipv6.src -e _ws.malformed" + options + " 2>/dev/null")
                .lines()
                .toList();
        assertThat(rows).hasSize(60);
        Set<String> seen = new HashSet<>();
        for (String row : rows) {
            String[] cells = row.split("\t", -1);
            Map<String, String> theirs = new TreeMap<>();
            IntStream.range(0, FIELDS.size())
                    .filter(i -> !cells[i + 3].isEmpty())
                    .forEach(i -> theirs.put("olsr." + FIELDS.get(i), cells[i + 3]));
            Family family = cells[1].isEmpty() ? Family.IPV4 : Family.IPV6;
            Packet packet = PacketDecoder.decode(
                            family, ByteBuffer.wrap(HexFormat.of().parseHex(cells[0])), defect -> seen.add("defect"))
                    .orElseThrow();
            assertThat(cells[2]).isEmpty();
            assertThat(theirs).isEqualTo(TsharkFields.of(family, packet));
            theirs.forEach((field, values) ->
                    Stream.of(values.split(",")).forEach(value -> seen.add(field.substring(5) + "=" + value)));
        }
        assertThat(seen)
                .doesNotContain("defect")
                .contains(
                        "message_type=1",
                        "message_type=2",
                        "message_type=3",
                        "message_type=4",
                        "origin_addr=10.0.0.3",
                        "origin6_addr=fd00::3",
                        "ttl=1",
                        "ttl=255",
                        "ttl=254",
                        "hop_count=1",
                        "htime=1",
                        "vtime=3",
                        "vtime=6",
                        "willingness=6",
                        "link_type=6",
                        "link_type=10",
                        "neighbor6_addr=fd00::1",
                        "interface_addr=10.0.1.2",
                        "interface6_addr=fd01::2",
                        "network_addr=192.168.7.0",
                        "netmask=255.255.255.0");
    }

    @Test
    void badPacketsAreCountedAndBadPrefixesNeverReachTheKernel() throws Exception {
        bed.connectInLine(1, 2);
        bed.start(1, "announce=192.168.1.0/24");
        await(() -> assertThat(bed.show(1, "status")).contains("'address':'10.0.0.1'"));
        byte[] hello = Testbed.packet(2, 1, Testbed.helloSelectingMpr(1));
        List<Hna.Entry> networks = Stream.of(
                        "127.0.0.0 255.0.0.0",
                        "224.0.0.0 240.0.0.0",
                        "9.7.250.254 0.0.0.0",
                        "10.0.0.0 255.0.255.0",
                        "10.0.0.1 255.255.255.255",
                        "192.168.1.0 255.255.255.0",
                        "192.168.2.0 255.255.255.0")
                .map(pair -> new Hna.Entry(Address.parse(pair.split(" ")[0]), Address.parse(pair.split(" ")[1])))
                .toList();
        try (DatagramChannel socket = bed.olsrSocket(2)) {
            broadcast(socket, Arrays.copyOf(hello, 3));
            broadcast(socket, Arrays.copyOf(hello, hello.length - 4));
            broadcast(
                    socket,
                    ByteBuffer.wrap(hello.clone()).putShort(6, (short) 0).array());
            broadcast(
                    socket,
                    ByteBuffer.wrap(hello.clone()).putShort(22, (short) 0).array());
            broadcast(socket, hello);
            broadcast(socket, Testbed.packet(2, 2, new Hna(networks)));
        }
        await(() -> assertThat(bed.routes(1)).containsExactly("10.0.0.2", "192.168.2.0/24 via 10.0.0.2"));
        assertThat(bed.show(1, "status"))
                .contains(
                        "{'bad_link_block_size':1,'bad_message_size':1,'bad_prefix':4,'own_prefix':2,",
                        "'packet_length_mismatch':1,'packet_too_short':1}");
    }

    @Test
    void ourDissectorReadsEveryValueOfTheCompanions() throws Exception {
        bed.connectInLine(1, 2);
        bed.start(
                2,
                "cost.interface.wlan0=2.5",
                "announce=192.168.7.0/24",
                "key-file=" + bed.keyFile("key", KeyFile.generate()),
                "key-required=false");
        bed.start(1, "timers=fixed");
        bed.linkFaults().setLossPercent(bed.radio(1), bed.radio(2), 30);
        await(() -> assertThat(bed.show(2, "links")).containsPattern("'10.0.0.1','status':'symmetric','lq':0"));
        String script = Installation.launcher()
                .resolveSibling("../share/wireshark/jolsrd.lua")
                .toString();
        String decoded = bed.sh(
                1,
                "tshark -n -i wlan0 -f 'udp port 698 and (src 10.0.0.2 or src fd00::2)' -c 24 -a"
                        + " duration:80 -O jolsrd -X lua_script:" + script);
        assertThat(decoded)
                .contains(
                        "jolsrd HELLO companion",
                        "jolsrd TC companion",
                        "jolsrd seal",
                        "Accepts only signed packets: False",
                        "MAC: ",
                        "Metric: ETX",
                        "Quality (of 255): ",
                        "Penalty: 2.5",
                        "Edition: 0x",
                        "Adaptive timers: True",
                        "Nodes held: 1",
                        "Internet Protocol Version 6")
                .containsPattern("Cost: [3-9]")
                .doesNotContain("Lua Error", "Unknown value");
    }
}
