package jolsrd.core.limit;

import jolsrd.core.time.ExpiringMap;

/** Counts how much of a limit is in use. */
public final class Quota {
    private final int most;
    private final Runnable refused;
    private int used;

    Quota(int most, Runnable refused) {
        this.most = most;
        this.refused = refused;
    }

    /** Takes the whole amount and returns true. If the amount does not fit, takes nothing and counts a refusal. */
    public boolean take(int amount) {
        if (used + amount > most) {
            refused.run();
            return false;
        }
        used += amount;
        return true;
    }

    public void release(int amount) {
        used -= amount;
    }

    int used() {
        return used;
    }

    /** Returns the room for a table in which each tuple takes one unit of this quota. */
    public <K> ExpiringMap.Room<K> forTuples() {
        return new ExpiringMap.Room<>() {
            @Override
            public boolean admit(K key) {
                return take(1);
            }

            @Override
            public void vacate(K key) {
                release(1);
            }
        };
    }
}
