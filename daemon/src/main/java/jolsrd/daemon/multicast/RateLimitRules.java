package jolsrd.daemon.multicast;

import java.util.List;
import java.util.stream.Stream;
import jolsrd.daemon.multicast.MulticastStatus.Counter;

/**
 * The rules that limit what a node sends and relays. Each source may use half of the limit, so that one busy program
 * does not silence the others.
 */
record RateLimitRules(int kilobits) {
    /**
     * A frame takes airtime however short it is, so packets are limited as well as bytes: to as many as would fit if
     * each had this size.
     */
    private static final int NOMINAL_PACKET_BYTES = 200;

    // What one source may send at once. Programs announce themselves in bursts when they start.
    private static final int BURST_BYTES = 20_000;
    private static final int BURST_PACKETS = 150;

    /** Declares the limits on the sum of all sources, and the sets that hold each source's own. */
    String declarations() {
        StringBuilder text = new StringBuilder(
                "limit all_bytes { %s }\nlimit all_packets { %s }\n".formatted(byteRate(2), packetRate(2)));
        for (IpSyntax ip : IpSyntax.BOTH) {
            for (String unit : List.of("bytes", "packets")) {
                text.append("set source_%s%s { type %s; flags dynamic, timeout; timeout 10s; size 4096; }\n"
                        .formatted(unit, ip.suffix(), ip.addressType()));
            }
        }
        return text.toString();
    }

    /** Returns rules that give a packet this verdict if it is over a limit. */
    List<String> rules(IpSyntax ip, String verdict) {
        return Stream.of(
                        "update @source_bytes%s { %s limit %s }".formatted(ip.suffix(), ip.source(), byteRate(1)),
                        "update @source_packets%s { %s limit %s }".formatted(ip.suffix(), ip.source(), packetRate(1)),
                        "limit name \"all_bytes\"",
                        "limit name \"all_packets\"")
                .map(isOver -> isOver + " " + Counter.RATE_LIMITED.statement() + " " + verdict)
                .toList();
    }

    private long bytesPerSecond(int halves) {
        return kilobits * 1000L / Byte.SIZE * halves / 2;
    }

    private String byteRate(int halves) {
        return "rate over " + bytesPerSecond(halves) + " bytes/second burst " + halves * BURST_BYTES + " bytes";
    }

    /** The burst grows with a high limit, as the kernel's does by itself for bytes. */
    private String packetRate(int halves) {
        long packets = Math.max(1, bytesPerSecond(halves) / NOMINAL_PACKET_BYTES);
        return "rate over " + packets + "/second burst " + Math.max(packets, (long) halves * BURST_PACKETS)
                + " packets";
    }
}
