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
    private int receivedVersion;
    private boolean confirmed;
    private boolean releasedUs;
    private boolean lagging = true;
    private Time unsynchronizedSince;

    Relay(LocalNode node, Address address, LinkId link, int epoch) {
        this.address = address;
        this.link = link;
        this.epoch = epoch;
        this.itsRelays = new ExpiringMap<>(
                node.clock(), node.limits().quota(Limit.TWO_HOP).asSizeLimit());
        this.unsynchronizedSince = node.clock().now();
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

    void setReportedHopsToUs(int hops) {
        releasedUs = confirmed && hops != 1;
        confirmed |= hops == 1;
    }

    boolean hasReleasedUs() {
        return releasedUs;
    }

    boolean isLagging() {
        return lagging;
    }

    boolean isSynchronized() {
        return confirmed && !lagging;
    }

    Update.Request request() {
        return new Update.Request(link.address(), receivedVersion);
    }

    Time unsynchronizedSince() {
        return isSynchronized() ? Time.NEVER : unsynchronizedSince;
    }

    /** Notes an update, and says whether it may hold a row that we lack. */
    boolean trackVersion(Update update, Time now) {
        unsynchronizedSince = unsynchronizedSince().orEarlier(now);
        boolean isNew = update.to() > receivedVersion;
        if (update.from() <= receivedVersion && isNew) {
            receivedVersion = update.to();
        }
        lagging = receivedVersion < update.to() || (lagging && !update.isLatest());
        return isNew;
    }

    void requestFullTable(Time now) {
        unsynchronizedSince = unsynchronizedSince().orEarlier(now);
        receivedVersion = 0;
        lagging = true;
    }
}
