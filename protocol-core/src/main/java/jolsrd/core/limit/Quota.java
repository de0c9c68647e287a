package jolsrd.core.limit;

import jolsrd.core.time.ExpiringMap;

/** Counts what is in use of a limit. */
public final class Quota {
    private final int most;
    private final Runnable refused;
    private int used;

    Quota(int most, Runnable refused) {
        this.most = most;
        this.refused = refused;
    }

    /** Takes all of it or, counting a refusal, nothing. */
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

    /** For a table each of whose tuples takes one. */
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
