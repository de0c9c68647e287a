package jolsrd.core.rfc3626.topology;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import jolsrd.core.Cost;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * The topology tuples of one originator, in the order of their arrival. A router has such a list for every node of the
 * mesh, and most lists have only a few links. They are kept in arrays because a hash table would take three times the
 * memory.
 */
final class AdvertisedLinks {
    static final int ABSENT = -1;

    private static final double PERFECT = 255;

    private Address[] destinations; // T_dest_addr
    private long[] expiries; // T_time
    private long[] costs; // Each holds the two numbers of a Cost, which as an object would be a cache miss away.
    private char @Nullable [] qualities; // This stays null unless the originator reports qualities.
    private int size;
    private int lastFound = ABSENT;

    AdvertisedLinks(int capacity) {
        destinations = new Address[capacity];
        expiries = new long[capacity];
        costs = new long[capacity];
    }

    int size() {
        return size;
    }

    /** Returns a view of the destinations, which is valid only until the next change. */
    List<Address> destinations() {
        return Collections.unmodifiableList(Arrays.asList(destinations).subList(0, size));
    }

    /**
     * Starts the search behind the link that was found last. An originator lists its links in much the same order in
     * every TC, so the first comparison usually succeeds, even for a node with hundreds of links.
     */
    int indexOf(Address destination) {
        for (int step = 0; step < size; step++) {
            lastFound = lastFound + 1 < size ? lastFound + 1 : 0;
            if (destinations[lastFound].equals(destination)) {
                return lastFound;
            }
        }
        return ABSENT;
    }

    Address destination(int index) {
        return destinations[index];
    }

    Time expiry(int index) {
        return new Time(expiries[index]);
    }

    void setExpiry(int index, Time time) {
        expiries[index] = time.nanos();
    }

    Cost cost(int index) {
        return new Cost((int) (costs[index] >> Integer.SIZE), (int) costs[index]);
    }

    void setCost(int index, Cost cost) {
        costs[index] = (long) cost.units() << Integer.SIZE | Integer.toUnsignedLong(cost.kilobits());
    }

    /** Returns the share of the destination's packets that the originator receives, or NaN if it reports none. */
    double inbound(int index) {
        return qualities == null ? Double.NaN : (qualities[index] >>> Byte.SIZE) / PERFECT;
    }

    double outbound(int index) {
        return qualities == null ? Double.NaN : (qualities[index] & 0xff) / PERFECT;
    }

    /** Sets the inbound quality from the upper of two bytes, and the outbound quality from the lower. */
    void setQualities(int index, int both) {
        if (qualities == null) {
            qualities = new char[destinations.length];
        }
        qualities[index] = (char) both;
    }

    /** Adds a link with an infinite cost, which means that the cost is not known yet. */
    void add(Address destination, Time expiry) {
        if (size == destinations.length) {
            int capacity = size + size / 2 + 1;
            destinations = Arrays.copyOf(destinations, capacity);
            expiries = Arrays.copyOf(expiries, capacity);
            costs = Arrays.copyOf(costs, capacity);
            qualities = qualities == null ? null : Arrays.copyOf(qualities, capacity);
        }
        destinations[size] = destination;
        expiries[size] = expiry.nanos();
        setCost(size++, Cost.INFINITE);
    }

    void remove(int index) {
        size--;
        for (int later = index; later < size; later++) {
            destinations[later] = destinations[later + 1];
            expiries[later] = expiries[later + 1];
            costs[later] = costs[later + 1];
            if (qualities != null) {
                qualities[later] = qualities[later + 1];
            }
        }
    }
}
