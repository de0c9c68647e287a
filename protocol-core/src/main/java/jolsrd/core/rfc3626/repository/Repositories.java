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

    /** §6.4: link sensing, then neighbor detection. Empty if there is no room for the link. */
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

    public void helloOfOtherDialect(LocalInterface on, Address source, Message message) {
        if (links.find(on.id(), source) == null) {
            node.problems()
                    .raise(
                            Problem.Kind.OTHER_DIALECT,
                            source,
                            message.validity().duration());
        }
    }

    /** A MID or an HNA. Any other message is left alone. */
    public void processDeclaration(Message message) {
        if (message.body() instanceof Mid mid) {
            aliases.process(message, mid);
        } else if (message.body() instanceof Hna hna) {
            associations.process(message, hna);
        }
    }

    /** The link that an entry of our HELLO stands for: one of that interface, or else the neighbor's best. */
    public Optional<Link> linkListedAs(InterfaceId on, Address listed) {
        return Optional.ofNullable(links.find(on, listed))
                .or(() -> neighbors.isSymmetric(listed) ? Optional.of(bestLinkTo(listed)) : Optional.empty());
    }

    /** Where a neighbor's HELLO speaks of this link. */
    public OptionalInt positionOfLinkIn(Hello hello, Link link) {
        return hello.positionOfLinkTo(
                requireNonNull(node.interfaceWith(link.on())).address());
    }

    public Link bestLinkTo(Address symmetricNeighbor) {
        return requireNonNull(neighbors.find(symmetricNeighbor)).bestLink();
    }
}
