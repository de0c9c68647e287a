package jolsrd.core.limit;

import jolsrd.core.time.ExpiringMap;

/** Counts how much of a limit is in use. */
public final class Quota {
    private final int most;
    private final Runnable onRefusal;
    private int used;

    Quota(int most, Runnable onRefusal) {
        this.most = most;
        this.onRefusal = onRefusal;
    }

    /** Takes the whole amount and returns true. If the amount does not fit, takes nothing and counts a refusal. */
    public boolean tryTake(int amount) {
        if (used + amount > most) {
            onRefusal.run();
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

    /** Returns the size limit for a table in which each tuple takes one unit of this quota. */
    public <K> ExpiringMap.SizeLimit<K> asSizeLimit() {
        return new ExpiringMap.SizeLimit<>() {
            @Override
            public boolean tryReserve(K key) {
                return tryTake(1);
            }

            @Override
            public void free(K key) {
                release(1);
            }
        };
    }
}
