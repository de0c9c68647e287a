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
    private final ExpiringMap<LinkId, Boolean> linksWithSameProtocol;

    public ProtocolCheck(LocalNode node) {
        this.node = node;
        this.linksWithSameProtocol = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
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

    private Protocol ourProtocol() {
        return node.parameters().protocol();
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        if (ourProtocol() != Protocol.OLSR) {
            out.add(TlvType.PROTOCOL, 1).put((byte) ourProtocol().ordinal());
        }
    }

    @Override
    public void helloArrived(Link link) {
        if (ourProtocol() != Protocol.OLSR
                && link.hasHadStatusFor(COMPANION_TIMEOUT)
                && !linksWithSameProtocol.contains(link.id())) {
            reportOtherProtocol(link);
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        if (values.find(TlvType.PROTOCOL, 1).map(value -> (int) value.get()).orElse(0)
                != ourProtocol().ordinal()) {
            reportOtherProtocol(link);
        } else if (ourProtocol() != Protocol.OLSR) {
            linksWithSameProtocol.put(link.id(), true, node.clock().in(link.validFor()));
        }
    }

    private void reportOtherProtocol(Link link) {
        node.problems().raise(Problem.Kind.OTHER_PROTOCOL, link.address(), link.validFor());
    }
}
