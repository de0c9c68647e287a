package jolsrd.kernel.device;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/** Reads the rate at which a device can send, in kilobits a second. */
public final class Rates {
    private static final int RTM_GETQDISC = 38;
    private static final int RTM_GETTCLASS = 42;
    private static final int TCMSG_BYTES = 20;
    private static final int TCA_KIND = 1;
    private static final int TCA_OPTIONS = 2;
    private static final int TCA_PARMS = 1;
    private static final int TCA_TBF_RATE64 = 4;
    private static final int TCA_HTB_CEIL64 = 7;
    private static final int TCA_CAKE_BASE_RATE64 = 2;
    private static final int TBF_RATE_OFFSET = 8;
    private static final int HTB_CEIL_OFFSET = 20;
    private static final int ETHTOOL_MSG_LINKMODES_GET = 4;
    private static final int ETHTOOL_A_LINKMODES_HEADER = 1;
    private static final int ETHTOOL_A_HEADER_DEV_INDEX = 1;
    private static final int ETHTOOL_A_LINKMODES_SPEED = 5;
    private static final long MAX_KILOBITS = 1_000_000_000;

    private Rates() {}

    /**
     * Returns the rate to which a tbf, htb or cake qdisc limits the device, or empty if there is no such limit. If
     * there are several classes, it returns the highest rate.
     */
    public static Optional<Integer> shaping(int device, Netlink route) throws KernelException {
        List<Integer> rates = new ArrayList<>();
        for (int table : List.of(RTM_GETQDISC, RTM_GETTCLASS)) {
            rates.addAll(route.dump(
                    "queues",
                    new Request(table, 0).zeros(4).u32(device).zeros(12),
                    message -> shapingIn(message).filter(unused -> message.u32(4) == device)));
        }
        return rates.stream().max(Comparator.naturalOrder());
    }

    /** Parses the rate limit from a qdisc or class message. Returns empty if it sets no limit. */
    public static Optional<Integer> shapingIn(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(TCMSG_BYTES);
        Attributes options = attributes.nested(TCA_OPTIONS);
        long bytes = switch (attributes.string(TCA_KIND).orElse("")) {
            case "tbf" -> Math.max(options.u64(TCA_TBF_RATE64), rateAt(options, TBF_RATE_OFFSET));
            case "htb" -> Math.max(options.u64(TCA_HTB_CEIL64), rateAt(options, HTB_CEIL_OFFSET));
            case "cake" -> options.u64(TCA_CAKE_BASE_RATE64);
            default -> 0;
        };
        return validKilobits(bytes / 125);
    }

    private static long rateAt(Attributes options, int offset) {
        return options.struct(TCA_PARMS, offset + Integer.BYTES)
                .map(parameters -> Integer.toUnsignedLong(parameters.getInt(offset)))
                .orElse(0L);
    }

    /** Returns the speed of a wired link as ethtool reports it, or empty if it is unknown. */
    public static Optional<Integer> speed(int device, Netlink generic) throws KernelException {
        Optional<GenericFamily> ethtool = GenericFamily.named("ethtool", generic);
        try {
            return ethtool.isEmpty()
                    ? Optional.empty()
                    : generic
                            .ask(
                                    "read a link's speed",
                                    ethtool.get()
                                            .request(ETHTOOL_MSG_LINKMODES_GET)
                                            .attribute(
                                                    ETHTOOL_A_LINKMODES_HEADER,
                                                    Request.nested().attribute(ETHTOOL_A_HEADER_DEV_INDEX, device)),
                                    Rates::speedIn)
                            .stream()
                            .findFirst();
        } catch (KernelException notReportedByDriver) {
            return Optional.empty();
        }
    }

    /** Parses the link speed from ethtool's reply. Returns empty if the speed is unknown. */
    public static Optional<Integer> speedIn(NetlinkMessage message) {
        return validKilobits(
                1000L * message.attributesAfter(GenericFamily.HEADER_BYTES).u32(ETHTOOL_A_LINKMODES_SPEED, 0));
    }

    private static Optional<Integer> validKilobits(long kilobits) {
        return kilobits > 0 ? Optional.of((int) Math.min(kilobits, MAX_KILOBITS)) : Optional.empty();
    }
}
