package jolsrd.core.rfc3626.repository;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalInt;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Problem;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.association.AssociationSet;
import jolsrd.core.rfc3626.association.InterfaceAssociationSet;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.topology.TopologySet;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;

/** The sets of RFC 3626 §4, and the processing that touches several of them. */
public record Repositories(
        LocalNode node,
        LinkSet links,
        NeighborSet neighbors,
        TopologySet topology,
        InterfaceAssociationSet aliases,
        AssociationSet associations) {
    public static Repositories of(LocalNode node) {
        InterfaceAssociationSet aliases = new InterfaceAssociationSet(node);
        NeighborSet neighbors = new NeighborSet(node, aliases);
        return new Repositories(
                node,
                new LinkSet(node, neighbors::linkChanged),
                neighbors,
                new TopologySet(node),
                aliases,
                new AssociationSet(node));
    }

    /**
     * Processes a HELLO by link sensing and then by neighbor detection (§6.4). Returns the link, or empty if the link
     * set has no room for a new link.
     */
    public Optional<Link> processHello(LocalInterface on, Address source, Message message, Hello hello) {
        if (!links.hasRoomFor(on.id(), source)) {
            return Optional.empty();
        }
        aliases.originatorHeard(message.originator());
        aliases.helloReceived(source, message);
        Link link = links.process(on, source, message, hello);
        neighbors.process(message, hello);
        node.problems().clear(Problem.Kind.OTHER_DIALECT, source);
        return Optional.of(link);
    }

    public void reportOtherDialect(LocalInterface on, Address source, Message message) {
        if (links.find(on.id(), source) == null) {
            node.problems()
                    .raise(
                            Problem.Kind.OTHER_DIALECT,
                            source,
                            message.validity().duration());
        }
    }

    /** Processes a MID or an HNA message, and ignores any other message. */
    public void processMidOrHna(Message message) {
        if (message.body() instanceof Mid mid) {
            aliases.process(message, mid);
        } else if (message.body() instanceof Hna hna) {
            associations.process(message, hna);
        }
    }

    /**
     * Returns the link that an address in our HELLO stands for: the link from that interface to the address, or else
     * the best link to the symmetric neighbor with that main address.
     */
    public Optional<Link> linkListedAs(InterfaceId on, Address listed) {
        return Optional.ofNullable(links.find(on, listed))
                .or(() -> neighbors.isSymmetric(listed) ? Optional.of(bestLinkTo(listed)) : Optional.empty());
    }

    /** Returns the position at which a neighbor's HELLO lists our end of this link. */
    public OptionalInt positionOfLinkIn(Hello hello, Link link) {
        return hello.positionOfLinkTo(
                requireNonNull(node.findInterface(link.on())).address());
    }

    public Link bestLinkTo(Address symmetricNeighbor) {
        return requireNonNull(neighbors.find(symmetricNeighbor)).bestLink();
    }
}
