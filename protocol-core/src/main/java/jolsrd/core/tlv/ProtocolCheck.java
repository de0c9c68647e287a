package jolsrd.core.tlv;

import java.time.Duration;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.Problem;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Protocol;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.Tlvs;
import jolsrd.message.Update;

/** Names our protocol in HELLOs, and reports the neighbors that run another. */
@SuppressWarnings("EnumOrdinal") // The protocol's ordinal is its number on the wire.
public final class ProtocolCheck implements TlvExtension {

    /** A neighbor whose HELLOs have had no companion for this long is taken to be a standard node. */
    private static final Duration COMPANION_TIMEOUT = Duration.ofSeconds(8);

    private final LocalNode node;
    private final ExpiringMap<LinkId, Boolean> described;

    public ProtocolCheck(LocalNode node) {
        this.node = node;
        this.described = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
    }

    /**
     * Returns true, and reports a problem, if the message is an ERBOR update. ERBOR sends no HELLO, so its updates are
     * what reveals such a neighbor.
     */
    public static boolean reportIfErbor(LocalNode node, Address source, Message message) {
        if (message.body() instanceof Update) {
            node.problems()
                    .raise(
                            Problem.Kind.OTHER_PROTOCOL,
                            source,
                            message.validity().duration());
        }
        return message.body() instanceof Update;
    }

    private Protocol ours() {
        return node.parameters().protocol();
    }

    @Override
    public void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {
        if (ours() != Protocol.OLSR) {
            out.add(TlvType.PROTOCOL, 1).put((byte) ours().ordinal());
        }
    }

    @Override
    public void helloArrived(Link link) {
        if (ours() != Protocol.OLSR && link.hasHadStatusFor(COMPANION_TIMEOUT) && !described.contains(link.id())) {
            report(link);
        }
    }

    @Override
    public void helloDescribed(Link link, Hello part, Tlvs values) {
        if (values.find(TlvType.PROTOCOL, 1).map(value -> (int) value.get()).orElse(0) != ours().ordinal()) {
            report(link);
        } else if (ours() != Protocol.OLSR) {
            described.put(link.id(), true, node.clock().in(link.validFor()));
        }
    }

    private void report(Link link) {
        node.problems().raise(Problem.Kind.OTHER_PROTOCOL, link.address(), link.validFor());
    }
}
