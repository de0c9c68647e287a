package jolsrd.core.erbor;

import java.util.HashSet;
import java.util.Set;
import jolsrd.core.Limit;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.message.Update;

/**
 * An ERBOR relay: a neighbor whose updates we process, with the version of its table that we have received. The
 * relation is mutual, so our ERBOR relays also process our updates.
 */
final class Relay {
    private final Address address;
    private final LinkId link;
    private final int epoch;
    private final ExpiringMap<Address, Boolean> itsRelays;
    private final Set<Prefix> unconfirmedDestinations = new HashSet<>();
    private int have;
    private boolean confirmed;
    private boolean releasedUs;
    private boolean lagging = true;
    private Time unsettledSince;

    Relay(LocalNode node, Address address, LinkId link, int epoch) {
        this.address = address;
        this.link = link;
        this.epoch = epoch;
        this.itsRelays = new ExpiringMap<>(
                node.clock(), node.limits().quota(Limit.TWO_HOP).asSizeLimit());
        this.unsettledSince = node.clock().now();
    }

    Address address() {
        return address;
    }

    Prefix destination() {
        return Prefix.host(address);
    }

    LinkId link() {
        return link;
    }

    int epoch() {
        return epoch;
    }

    /** Returns the hosts that this relay reports at one hop, which are its own ERBOR relays. */
    ExpiringMap<Address, Boolean> itsRelays() {
        return itsRelays;
    }

    /**
     * Returns the destinations that we have rerouted through this relay, and that its updates have not yet confirmed.
     */
    Set<Prefix> unconfirmedDestinations() {
        return unconfirmedDestinations;
    }

    /** Whether this relay has reported us at one hop, which shows that the link is symmetric. */
    boolean isConfirmed() {
        return confirmed;
    }

    void reportsUsAt(int hops) {
        releasedUs = confirmed && hops != 1;
        confirmed |= hops == 1;
    }

    boolean hasReleasedUs() {
        return releasedUs;
    }

    boolean isLagging() {
        return lagging;
    }

    boolean isSettled() {
        return confirmed && !lagging;
    }

    Update.Request request() {
        return new Update.Request(link.address(), have);
    }

    Time unsettledSince() {
        return isSettled() ? Time.NEVER : unsettledSince;
    }

    /** Notes an update, and says whether it may hold a row that we lack. */
    boolean follow(Update update, Time now) {
        unsettledSince = unsettledSince().orEarlier(now);
        boolean isNew = update.to() > have;
        if (update.from() <= have && isNew) {
            have = update.to();
        }
        lagging = have < update.to() || (lagging && !update.isLatest());
        return isNew;
    }

    void wantFullTable(Time now) {
        unsettledSince = unsettledSince().orEarlier(now);
        have = 0;
        lagging = true;
    }
}
