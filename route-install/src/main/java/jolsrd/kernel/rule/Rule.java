package jolsrd.kernel.rule;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.kernel.Errno;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;
import jolsrd.kernel.route.Destination;

/**
 * A policy routing rule, as {@code ip rule} shows it. Only the kinds of rule that jolsrd makes can be expressed.
 *
 * @param arrival the interface on which a packet must have arrived; empty for any
 * @param mark the firewall mark that a packet must carry; 0 for any
 * @param table the table to look up, for {@link Action#LOOKUP}
 * @param ignoringUpTo the rule ignores routes with a prefix of this length or shorter (suppress_prefixlength); -1 to
 *     ignore none
 * @param target the priority at which the search continues, for {@link Action#GOTO}
 */
public record Rule(
        IpVersion version,
        int priority,
        String arrival,
        int mark,
        int table,
        int ignoringUpTo,
        Selector selector,
        Action action,
        int target) {
    public static final int RTM_NEWRULE = 32;
    public static final int RTM_DELRULE = 33;

    private static final int RTM_GETRULE = 34;
    private static final int HEADER_BYTES = 12;
    private static final int FIB_RULE_INVERT = 2;
    private static final int FRA_DST = 1;
    private static final int FRA_SRC = 2;
    private static final int FRA_IIFNAME = 3;
    private static final int FRA_GOTO = 4;
    private static final int FRA_PRIORITY = 6;
    private static final int FRA_FWMARK = 10;
    private static final int FRA_SUPPRESS_IFGROUP = 13;
    private static final int FRA_SUPPRESS_PREFIXLEN = 14;
    private static final int FRA_TABLE = 15;
    private static final int FRA_FWMASK = 16;
    private static final int FRA_OIFNAME = 17;
    private static final int FRA_PROTOCOL = 21;

    /** The highest attribute number that we check for. Linux has so far used about half of these numbers. */
    private static final int LAST_ATTRIBUTE = 63;

    /** What a rule does with a packet that matches. Each action has the kernel's number for it. */
    public enum Action {
        LOOKUP(1),
        GOTO(2),
        /** Does nothing. It serves as the target of a jump, which must be an existing rule. */
        NOP(3),
        UNREACHABLE(7);

        private final int code;

        Action(int code) {
            this.code = code;
        }
    }

    /** The networks that a packet must come from and go to, and the bits of its mark that count. */
    public record Selector(Optional<Destination> from, Optional<Destination> to, int markMask) {
        public static final Selector ANY = new Selector(Optional.empty(), Optional.empty(), 0);

        public static Selector from(Destination source) {
            return new Selector(Optional.of(source), Optional.empty(), 0);
        }

        public static Selector markMask(int mask) {
            return new Selector(Optional.empty(), Optional.empty(), mask);
        }
    }

    /** Creates a rule that looks up a table. With table 0, the rule declares the destination unreachable instead. */
    public Rule(IpVersion version, int priority, String arrival, int mark, int table, int ignoringUpTo) {
        this(
                version,
                priority,
                arrival,
                mark,
                table,
                ignoringUpTo,
                Selector.markMask(mark == 0 ? 0 : -1),
                table == 0 ? Action.UNREACHABLE : Action.LOOKUP,
                0);
    }

    public static Rule jump(IpVersion version, int priority, String arrival, Destination source, int target) {
        return new Rule(version, priority, arrival, 0, 0, -1, Selector.from(source), Action.GOTO, target);
    }

    public static Rule nop(IpVersion version, int priority) {
        return new Rule(version, priority, "", 0, 0, -1, Selector.ANY, Action.NOP, 0);
    }

    public Rule with(Selector other) {
        return new Rule(version, priority, arrival, mark, table, ignoringUpTo, other, action, target);
    }

    /**
     * Makes the kernel's rules with our protocol number equal to {@code wanted}. New rules are added before old ones
     * are removed.
     */
    public static void reconcile(Set<Rule> wanted, int protocol, Netlink netlink) throws KernelException {
        List<Rule> present = netlink.dump("rules", dumpRequest(), message -> parse(message, protocol));
        Set<Rule> known = new HashSet<>(present);
        // The kernel skips a jump whose target is missing, so targets are added first and removed last.
        Comparator<Rule> order =
                Comparator.comparing((Rule rule) -> rule.action != Action.NOP).thenComparingInt(Rule::priority);
        List<Request> changes = Stream.concat(
                        wanted.stream()
                                .filter(rule -> !known.contains(rule))
                                .sorted(order)
                                .map(rule -> rule.request(RTM_NEWRULE, Request.CREATE, protocol)),
                        present.stream()
                                .filter(rule -> !wanted.contains(rule))
                                .sorted(order.reversed())
                                .map(rule -> rule.request(RTM_DELRULE, 0, protocol)))
                .toList();
        for (Errno answer : netlink.execute(changes)) {
            if (!answer.isSuccess() && answer.code() != Errno.ENOENT) {
                throw new KernelException("change a policy rule", answer);
            }
        }
    }

    /** Whether any rule of another program looks up this table, whichever packets that rule selects. */
    public static boolean isLookedUpByForeignRule(int table, IpVersion version, int protocol, Netlink netlink)
            throws KernelException {
        return netlink
                .dump(
                        "rules",
                        dumpRequest(),
                        message -> parseIgnoringOwner(message).filter(rule -> !isOwnedBy(protocol, message)))
                .stream()
                .anyMatch(rule -> rule.version == version && rule.table == table);
    }

    /**
     * Returns the rules of other programs that look up a table, in the kernel's order. Rules that this type cannot
     * express are left out.
     */
    public static List<Rule> readForeignLookupRules(int protocol, Netlink netlink) throws KernelException {
        return netlink.dump(
                "rules",
                dumpRequest(),
                message -> parseIgnoringOwner(message)
                        .filter(rule -> rule.action == Action.LOOKUP
                                && !isOwnedBy(protocol, message)
                                && hasOnlySupportedSelectors(message)));
    }

    private static Request dumpRequest() {
        return new Request(RTM_GETRULE, 0).zeros(HEADER_BYTES);
    }

    /** Parses a rule message. Returns empty if the rule does not carry the given protocol number. */
    public static Optional<Rule> parse(NetlinkMessage message, int protocol) {
        return isOwnedBy(protocol, message) ? parseIgnoringOwner(message) : Optional.empty();
    }

    private static boolean isOwnedBy(int protocol, NetlinkMessage message) {
        return message.attributesAfter(HEADER_BYTES)
                .struct(FRA_PROTOCOL, 1)
                .filter(owner -> owner.get(0) == (byte) protocol)
                .isPresent();
    }

    /** Whether the rule is not inverted, and does not select by type of service, user, ports or the like. */
    private static boolean hasOnlySupportedSelectors(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(HEADER_BYTES);
        return message.u8(3) == 0
                && (message.u32(8) & FIB_RULE_INVERT) == 0
                && !attributes.has(FRA_SUPPRESS_IFGROUP)
                && IntStream.rangeClosed(FRA_OIFNAME, LAST_ATTRIBUTE)
                        .noneMatch(id -> id != FRA_PROTOCOL && attributes.has(id));
    }

    private static Optional<Rule> parseIgnoringOwner(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(HEADER_BYTES);
        return IpVersion.of(message.u8(0))
                .flatMap(version -> Stream.of(Action.values())
                        .filter(action -> action.code == message.u8(7))
                        .findFirst()
                        .map(action -> new Rule(
                                version,
                                attributes.u32(FRA_PRIORITY, 0),
                                attributes.string(FRA_IIFNAME).orElse(""),
                                attributes.u32(FRA_FWMARK, 0),
                                attributes.u32(FRA_TABLE, 0),
                                attributes.u32(FRA_SUPPRESS_PREFIXLEN, -1),
                                new Selector(
                                        attributes
                                                .address(FRA_SRC, version)
                                                .map(at -> new Destination(at, message.u8(2))),
                                        attributes
                                                .address(FRA_DST, version)
                                                .map(at -> new Destination(at, message.u8(1))),
                                        attributes.u32(FRA_FWMASK, 0)),
                                action,
                                attributes.u32(FRA_GOTO, 0))));
    }

    private Request request(int type, int flags, int protocol) {
        Request request = new Request(type, flags)
                .u8(version.code())
                .u8(selector.to().map(Destination::length).orElse(0))
                .u8(selector.from().map(Destination::length).orElse(0))
                .zeros(4)
                .u8(action.code)
                .zeros(4)
                .attribute(FRA_PRIORITY, priority)
                .attribute(FRA_TABLE, table)
                .attribute(FRA_SUPPRESS_PREFIXLEN, ignoringUpTo)
                .attribute(FRA_PROTOCOL, new byte[] {(byte) protocol});
        selector.from().ifPresent(source -> request.attribute(FRA_SRC, source.network()));
        selector.to().ifPresent(destination -> request.attribute(FRA_DST, destination.network()));
        if (selector.markMask() != 0) {
            request.attribute(FRA_FWMARK, mark).attribute(FRA_FWMASK, selector.markMask());
        }
        if (action == Action.GOTO) {
            request.attribute(FRA_GOTO, target);
        }
        return arrival.isEmpty() ? request : request.attribute(FRA_IIFNAME, arrival);
    }
}
