package jolsrd.core.link;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import jolsrd.core.InterfaceId;
import jolsrd.core.RouterState.LinkEntry.Status;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.LinkType;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/**
 * A link tuple: one of our interfaces and one of a neighbor's (RFC 3626 §4.2.1).
 *
 * <p>A HELLO makes it asymmetric, and one that lists our interface makes it symmetric. Each state lasts for the
 * HELLO's validity. A link that was symmetric is then advertised as lost for a while, and at last removed.
 */
public final class Link {
    private final LocalNode node;
    private final Clock clock;
    private final InterfaceId on;
    private final Address address;
    private final Address neighbor;
    private final Consumer<Link> changed;
    private final Clock.Timer timer;
    private final @Nullable Hysteresis hysteresis;

    private Time symmetricUntil = Time.EXPIRED; // L_SYM_time
    private Time heardUntil = Time.EXPIRED; // L_ASYM_time
    private Time lostUntil = Time.EXPIRED; // L_LOST_LINK_time
    private Time brokenUntil = Time.EXPIRED; // the same, when the link layer set it
    private Time keptUntil = Time.EXPIRED; // L_time
    private Status status = Status.LOST;

    Link(LocalNode node, InterfaceId on, Address address, Address neighbor, Consumer<Link> changed) {
        this.node = node;
        this.clock = node.clock();
        this.on = on;
        this.address = address;
        this.neighbor = neighbor;
        this.changed = changed;
        this.timer = clock.timer(this::review);
        this.hysteresis = node.parameters().hysteresis() ? new Hysteresis(clock, this::pendingChanged) : null;
    }

    public InterfaceId on() {
        return on;
    }

    /** The address of the neighbor's interface. */
    public Address address() {
        return address;
    }

    /** The neighbor's main address. */
    public Address neighbor() {
        return neighbor;
    }

    public Status status() {
        return status;
    }

    public boolean isSymmetric() {
        return status == Status.SYMMETRIC;
    }

    public boolean isRemoved() {
        return clock.hasReached(keptUntil);
    }

    public Duration validFor() {
        return keptUntil.since(clock.now());
    }

    /** §7.1.1 step 2. */
    void helloReceived(Hello hello, Duration validity, Address localAddress) {
        heardUntil = clock.in(validity);
        boolean claimsSymmetry = false;
        for (Hello.Block block : hello.blocks()) {
            if (block.addresses().contains(localAddress)) {
                listedAs(block.code().link());
                claimsSymmetry |= block.code().link() == LinkType.SYMMETRIC;
            }
        }
        if (!claimsSymmetry) {
            brokenUntil = Time.EXPIRED; // it knows of the break, so what it says is news again
        }
        keptUntil = keptUntil.orLater(heardUntil);
        if (hysteresis != null) {
            hysteresis.expectHelloEvery(hello.interval().duration());
        }
        review();
    }

    private void listedAs(LinkType type) {
        switch (type) {
            case LOST -> symmetricUntil = Time.EXPIRED;
            case SYMMETRIC, ASYMMETRIC -> {
                symmetricUntil = heardUntil;
                keptUntil = symmetricUntil.plus(node.parameters().neighborHoldTime());
            }
            case UNSPECIFIED -> {} // speaks of a link to another of the neighbor's interfaces
        }
    }

    void packetReceived(SequenceNumber sequence) {
        if (hysteresis != null) {
            hysteresis.packetReceived(sequence);
        }
    }

    /** §14.3 steps 1 and 2. */
    private void pendingChanged() {
        lostUntil = isPending() ? keptUntil.orEarlier(clock.in(node.parameters().neighborHoldTime())) : Time.EXPIRED;
        review();
    }

    private boolean isPending() {
        return hysteresis != null && hysteresis.isPending();
    }

    /** §13 step 2. */
    void broken() {
        if (status != Status.LOST) {
            symmetricUntil = Time.EXPIRED;
            brokenUntil = clock.in(node.parameters().neighborHoldTime());
            keptUntil = brokenUntil;
            review();
        }
    }

    void remove() {
        keptUntil = Time.EXPIRED;
        review();
    }

    private void review() {
        Status before = status;
        status = currentStatus();
        timer.cancel();
        if (isRemoved()) {
            if (hysteresis != null) {
                hysteresis.stop();
            }
        } else {
            for (Time time : List.of(symmetricUntil, heardUntil, lostUntil, brokenUntil, keptUntil)) {
                if (!clock.hasReached(time)) {
                    timer.setIfEarlier(time);
                }
            }
        }
        if (status != before || isRemoved()) {
            changed.accept(this);
        }
    }

    /** §14.2, then §6.2 step 1. */
    private Status currentStatus() {
        if (isRemoved() || !clock.hasReached(lostUntil.orLater(brokenUntil))) {
            return Status.LOST;
        }
        if (isPending()) {
            return Status.PENDING;
        }
        if (!clock.hasReached(symmetricUntil)) {
            return Status.SYMMETRIC;
        }
        return clock.hasReached(heardUntil) ? Status.LOST : Status.ASYMMETRIC;
    }
}
