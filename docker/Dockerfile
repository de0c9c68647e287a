# ./package && docker build --tag jolsrd --file docker/Dockerfile daemon/target/packages
# BASE is any image that has Java 17 or later, or that is Debian's or Ubuntu's.
ARG BASE=debian:bookworm-slim
FROM ${BASE}
RUN command -v java || { mkdir -p /usr/share/man/man1 && apt-get update && \
    apt-get install -y --no-install-recommends default-jre-headless iproute2 iputils-ping nftables && \
    rm -rf /var/lib/apt/lists; }
ADD jolsrd-*.tar.gz /opt/
RUN ln -s /opt/jolsrd/bin/jolsrd /usr/local/bin/ && /opt/jolsrd/lib/make-class-archive
# The answer comes from the protocol thread, so a daemon that hangs fails this.
HEALTHCHECK --interval=15s --timeout=30s --start-period=30s CMD ["jolsrd", "show", "status"]
ENTRYPOINT ["jolsrd"]
CMD ["run", "eth0"]
