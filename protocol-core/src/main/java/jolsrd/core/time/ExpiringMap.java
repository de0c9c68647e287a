package jolsrd.core.time;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tuples that each hold until a time of their own, in the order of their arrival. It is meant for what one node says:
 * the tuples share a timer, and a refresh does not touch it.
 */
public final class ExpiringMap<K, V> {
    private final Map<K, Tuple<V>> tuples = new LinkedHashMap<>();
    private final Clock clock;
    private final Clock.Timer timer;
    private final Runnable changed;

    private static final class Tuple<V> {
        private V value;
        private Time until;

        Tuple(V value, Time until) {
            this.value = value;
            this.until = until;
        }
    }

    /** {@code changed} runs when a tuple has come, gone or taken another value. */
    public ExpiringMap(Clock clock, Runnable changed) {
        this.clock = clock;
        this.changed = changed;
        this.timer = clock.timer(this::expire);
    }

    public void put(K key, V value, Time until) {
        timer.setIfEarlier(until);
        Tuple<V> tuple = tuples.get(key);
        if (tuple == null) {
            tuples.put(key, new Tuple<>(value, until));
            changed.run();
            return;
        }
        tuple.until = until;
        if (!tuple.value.equals(value)) {
            tuple.value = value;
            changed.run();
        }
    }

    public @Nullable V get(K key) {
        Tuple<V> tuple = tuples.get(key);
        return tuple == null ? null : tuple.value;
    }

    public Duration validFor(K key) {
        Tuple<V> tuple = tuples.get(key);
        return tuple == null ? Duration.ZERO : tuple.until.since(clock.now());
    }

    public Set<K> keys() {
        return Collections.unmodifiableSet(tuples.keySet());
    }

    public boolean isEmpty() {
        return tuples.isEmpty();
    }

    public void remove(K key) {
        afterRemoval(tuples.remove(key) != null);
    }

    public void removeIf(Predicate<K> unwanted) {
        afterRemoval(tuples.keySet().removeIf(unwanted));
    }

    public void clear() {
        removeIf(key -> true);
    }

    private void expire() {
        boolean removed = tuples.values().removeIf(tuple -> clock.hasReached(tuple.until));
        for (Tuple<V> tuple : tuples.values()) {
            timer.setIfEarlier(tuple.until);
        }
        afterRemoval(removed);
    }

    private void afterRemoval(boolean removed) {
        if (tuples.isEmpty()) {
            timer.cancel();
        }
        if (removed) {
            changed.run();
        }
    }
}
