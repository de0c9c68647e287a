package jolsrd.core.ext.internet;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.topology.TcSupplement;
import jolsrd.core.time.Clock;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.InternetAccess;
import jolsrd.message.Message;
import jolsrd.message.Seal;

/** Floods our Internet access (IA) message, reads those of other nodes, and tells the host which tunnels to open. */
public final class InternetLinkDiscovery implements TcSupplement, RouterExtension {
    /** The delay before a review, since an IA may arrive just before the TCs that give us a path to its originator. */
    private static final Duration REVIEW_DELAY = Duration.ofMillis(500);

    /** A radio neighbor is a candidate for an Internet link only if its radio link costs at least this much. */
    private static final Cost GOOD_RADIO_COST = Cost.ofHops(3);

    private final Repositories sets;
    private final LocalNode node;
    private final Paths paths;
    private final InternetAccessSet internetAccessSet;
    private final InternetLinkSelection selection;
    private final Clock.Timer reviewTimer;
    private Optional<Card> ownCard = Optional.empty();
    private List<Card> tunnels = List.of();

    public InternetLinkDiscovery(Repositories sets, Paths paths) {
        this.sets = sets;
        this.node = sets.node();
        this.paths = paths;
        this.internetAccessSet = new InternetAccessSet(node, this::reviewSoon);
        this.selection = new InternetLinkSelection(node);
        this.reviewTimer = node.clock().timer(this::review);
        node.readings().observe(Input.UplinkChanged.class, reading -> cardMayHaveChanged());
        node.observeNeighborhood(this::reviewSoon);
        paths.observe(address -> reviewSoon());
    }

    private void cardMayHaveChanged() {
        if (!ownCard.equals(node.readings().card())) {
            ownCard = node.readings().card();
            selection.forgetFailures();
            reviewTimer.set(node.clock().now());
            node.notifyContentChanged();
        }
    }

    private void reviewSoon() {
        if (ownCard.isPresent()) {
            reviewTimer.setIfEarlier(node.clock().in(REVIEW_DELAY));
        }
    }

    private void review() {
        Map<Address, UplinkNode> candidates = new TreeMap<>();
        if (node.readings().isOnline()) {
            internetAccessSet
                    .online()
                    .forEach((address, access) -> candidates.put(address, candidate(address, access)));
        }
        Set<Address> chosenBefore = new TreeSet<>(selection.chosen());
        reviewTimer.set(selection.review(candidates));
        // The host is about to close these tunnels.
        sets.links().all().stream()
                .filter(link -> link.isTunnel()
                        && chosenBefore.contains(link.neighbor())
                        && !selection.chosen().contains(link.neighbor()))
                .toList()
                .forEach(link -> sets.links().markBroken(link.on(), link.address()));
        List<Card> before = tunnels;
        tunnels = selection.chosen().stream()
                .map(address -> requireNonNull(candidates.get(address)).card())
                .toList();
        if (!tunnels.equals(before)) {
            node.notifyContentChanged();
        }
    }

    private UplinkNode candidate(Address address, InternetAccess access) {
        Neighbor neighbor = sets.neighbors().find(address);
        List<Link> links = neighbor == null ? List.of() : neighbor.symmetricLinks();
        boolean hasGoodRadioLink =
                links.stream().anyMatch(link -> !link.isTunnel() && link.cost().isBelow(GOOD_RADIO_COST));
        // The saving is at least 1, since beside a weak radio link a tunnel still saves retransmissions.
        int hopsSaved = paths.hopCountTo(address).stream()
                .map(hops -> Math.max(1, hops - 1))
                .findFirst()
                .orElse(UplinkNode.HOPS_SAVED_IF_UNREACHABLE);
        return new UplinkNode(
                address,
                access.card(),
                hopsSaved,
                access.links().contains(node.mainAddress()),
                links.stream().anyMatch(Link::isTunnel),
                hasGoodRadioLink);
    }

    /** Returns the nodes to which the host should open Internet links. */
    public List<Card> tunnels() {
        return tunnels;
    }

    @Override
    public List<?> content() {
        return messagesAfterTc();
    }

    @Override
    public List<Body> messagesAfterTc() {
        return ownCard.map(card -> internetAccessMessage(card, List.copyOf(selection.chosen())))
                .orElse(List.of());
    }

    @Override
    public List<Body> goodbyeMessages() {
        return ownCard.map(card -> internetAccessMessage(card.at(List.of()), List.of()))
                .orElse(List.of());
    }

    /** Builds an IA with zeros in place of the MACs, which the host fills in. */
    private static List<Body> internetAccessMessage(Card card, List<Address> links) {
        return List.of(
                new InternetAccess(card, links, Bytes.of(new byte[card.keyIds().size() * Seal.MAC_BYTES])));
    }

    @Override
    public void readFlooded(Message message) {
        if (message.body() instanceof InternetAccess access) {
            internetAccessSet.process(message, access);
        }
    }

    @Override
    public List<RouterState.UplinkEntry> uplinks() {
        return internetAccessSet.online().entrySet().stream()
                .map(each -> new RouterState.UplinkEntry(
                        each.getKey(),
                        each.getValue().card().endpoints(),
                        each.getValue().links(),
                        paths.hopCountTo(each.getKey())))
                .toList();
    }
}
