package jolsrd.kernel.rule;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.kernel.Errno;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/**
 * A policy rule of the kinds that we make.
 *
 * @param arrival the interface that a packet must have come in on; empty for any
 * @param mark that it must carry; 0 for any
 * @param table to look in; 0 makes the destination unreachable
 * @param ignoringUpTo routes that are no longer than this do not count; -1 if all do
 */
public record Rule(IpVersion version, int priority, String arrival, int mark, int table, int ignoringUpTo) {
    public static final int RTM_NEWRULE = 32;
    public static final int RTM_DELRULE = 33;

    private static final int RTM_GETRULE = 34;
    private static final int HEADER_BYTES = 12;
    private static final int FR_ACT_TO_TBL = 1;
    private static final int FR_ACT_UNREACHABLE = 7;
    private static final int FRA_IIFNAME = 3;
    private static final int FRA_PRIORITY = 6;
    private static final int FRA_FWMARK = 10;
    private static final int FRA_SUPPRESS_PREFIXLEN = 14;
    private static final int FRA_TABLE = 15;
    private static final int FRA_PROTOCOL = 21;

    /** Makes the rules that carry our protocol number these, adding before it removes. */
    public static void reconcile(Set<Rule> wanted, int protocol, Netlink netlink) throws KernelException {
        List<Rule> present = netlink.dump(
                "rules", new Request(RTM_GETRULE, 0).zeros(HEADER_BYTES), message -> parse(message, protocol));
        List<Request> changes = Stream.concat(
                        wanted.stream()
                                .filter(rule -> !present.contains(rule))
                                .sorted(Comparator.comparingInt(Rule::priority))
                                .map(rule -> rule.request(RTM_NEWRULE, Request.CREATE, protocol)),
                        present.stream()
                                .filter(rule -> !wanted.contains(rule))
                                .sorted(Comparator.comparingInt(Rule::priority).reversed())
                                .map(rule -> rule.request(RTM_DELRULE, 0, protocol)))
                .toList();
        for (Errno answer : netlink.execute(changes)) {
            if (!answer.isSuccess() && answer.code() != Errno.ENOENT) {
                throw new KernelException("change a policy rule", answer);
            }
        }
    }

    /** Empty for another owner's. */
    public static Optional<Rule> parse(NetlinkMessage message, int protocol) {
        Attributes attributes = message.attributesAfter(HEADER_BYTES);
        return IpVersion.of(message.u8(0))
                .filter(version -> attributes
                        .struct(FRA_PROTOCOL, 1)
                        .filter(owner -> owner.get(0) == (byte) protocol)
                        .isPresent())
                .map(version -> new Rule(
                        version,
                        attributes.u32(FRA_PRIORITY, 0),
                        attributes.string(FRA_IIFNAME).orElse(""),
                        attributes.u32(FRA_FWMARK, 0),
                        attributes.u32(FRA_TABLE, 0),
                        attributes.u32(FRA_SUPPRESS_PREFIXLEN, -1)));
    }

    private Request request(int type, int flags, int protocol) {
        Request request = new Request(type, flags)
                .u8(version.code())
                .zeros(6)
                .u8(table == 0 ? FR_ACT_UNREACHABLE : FR_ACT_TO_TBL)
                .zeros(4)
                .attribute(FRA_PRIORITY, priority)
                .attribute(FRA_TABLE, table)
                .attribute(FRA_SUPPRESS_PREFIXLEN, ignoringUpTo)
                .attribute(FRA_PROTOCOL, new byte[] {(byte) protocol});
        if (mark != 0) {
            request.attribute(FRA_FWMARK, mark);
        }
        return arrival.isEmpty() ? request : request.attribute(FRA_IIFNAME, arrival);
    }
}
