package jolsrd.core.time;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map in which each tuple has its own expiry time, and which iterates in the order of insertion. It is meant for the
 * tuples that come from one node: they all share one timer, and extending a tuple's life does not reset that timer.
 */
public final class ExpiringMap<K, V> {
    private final Map<K, Tuple<V>> tuples = new LinkedHashMap<>(4);
    private final Clock clock;
    private final Clock.Timer timer;
    private final Consumer<K> changed;
    private final SizeLimit<K> sizeLimit;

    /**
     * Decides whether a table has room for a new tuple. Every table needs such a bound, because other nodes' messages
     * decide what goes into the table.
     */
    public interface SizeLimit<K> {
        boolean tryReserve(K key);

        void free(K key);

        /**
         * Returns a limit for compound keys, which charges this limit for the part that {@code part} takes from a key.
         */
        default <T> SizeLimit<T> keyedBy(Function<T, K> part) {
            SizeLimit<K> delegate = this;
            return new SizeLimit<>() {
                @Override
                public boolean tryReserve(T key) {
                    return delegate.tryReserve(part.apply(key));
                }

                @Override
                public void free(T key) {
                    delegate.free(part.apply(key));
                }
            };
        }

        default SizeLimit<K> and(SizeLimit<K> other) {
            SizeLimit<K> first = this;
            return new SizeLimit<>() {
                @Override
                public boolean tryReserve(K key) {
                    if (!first.tryReserve(key)) {
                        return false;
                    }
                    boolean reserved = other.tryReserve(key);
                    if (!reserved) {
                        first.free(key);
                    }
                    return reserved;
                }

                @Override
                public void free(K key) {
                    first.free(key);
                    other.free(key);
                }
            };
        }
    }

    private static final class Tuple<V> {
        private V value;
        private long until; // This is not a Time, because each refresh would then leave garbage in the old generation.

        Tuple(V value) {
            this.value = value;
        }
    }

    /** Creates a map that calls {@code changed} for each tuple that is added, removed or given another value. */
    public ExpiringMap(Clock clock, Consumer<K> changed, SizeLimit<K> sizeLimit) {
        this.clock = clock;
        this.sizeLimit = sizeLimit;
        this.changed = changed;
        this.timer = clock.timer(this::expire);
    }

    public ExpiringMap(Clock clock, SizeLimit<K> sizeLimit) {
        this(clock, key -> {}, sizeLimit);
    }

    public void put(K key, V value, Time until) {
        refresh(key, value, until);
        replace(key, value);
    }

    /**
     * Sets a tuple's expiry time and returns its value. A missing tuple is first created with the value
     * {@code initial}, if there is room.
     */
    public V refresh(K key, V initial, Time until) {
        Tuple<V> known = tuples.get(key);
        if (known == null && !sizeLimit.tryReserve(key)) {
            return initial;
        }
        timer.setIfEarlier(until);
        Tuple<V> tuple = known != null ? known : new Tuple<>(initial);
        tuple.until = until.nanos();
        if (known == null) {
            tuples.put(key, tuple);
            changed.accept(key);
        }
        return tuple.value;
    }

    /** Changes a tuple's value but not its expiry time. Does nothing if there is no such tuple. */
    public void replace(K key, V value) {
        Tuple<V> tuple = tuples.get(key);
        if (tuple != null && !tuple.value.equals(value)) {
            tuple.value = value;
            changed.accept(key);
        }
    }

    public void replaceAll(V value) {
        tuples.keySet().forEach(key -> replace(key, value));
    }

    /** Makes every tuple expire at the given time at the latest, unless the tuple is refreshed. */
    public void expireAllBy(Time time) {
        tuples.values().forEach(tuple -> tuple.until = Math.min(tuple.until, time.nanos()));
        if (!isEmpty()) {
            timer.setIfEarlier(time);
        }
    }

    public @Nullable V get(K key) {
        Tuple<V> tuple = tuples.get(key);
        return tuple == null ? null : tuple.value;
    }

    public V getOrDefault(K key, V absent) {
        Tuple<V> tuple = tuples.get(key);
        return tuple == null ? absent : tuple.value;
    }

    public boolean contains(K key) {
        return tuples.containsKey(key);
    }

    public Duration validFor(K key) {
        Tuple<V> tuple = tuples.get(key);
        return tuple == null ? Duration.ZERO : new Time(tuple.until).since(clock.now());
    }

    public Set<K> keys() {
        return Collections.unmodifiableSet(tuples.keySet());
    }

    public void forEach(BiConsumer<K, V> action) {
        tuples.forEach((key, tuple) -> action.accept(key, tuple.value));
    }

    public int size() {
        return tuples.size();
    }

    public boolean isEmpty() {
        return tuples.isEmpty();
    }

    public void remove(K key) {
        if (tuples.remove(key) != null) {
            sizeLimit.free(key);
            if (tuples.isEmpty()) {
                timer.cancel();
            }
            changed.accept(key);
        }
    }

    public void removeIf(Predicate<K> unwanted) {
        new ArrayList<>(tuples.keySet()).stream().filter(unwanted).forEach(this::remove);
    }

    public void clear() {
        removeIf(key -> true);
    }

    private void expire() {
        List<K> expired = new ArrayList<>();
        long next = Time.NEVER.nanos();
        for (Map.Entry<K, Tuple<V>> entry : tuples.entrySet()) {
            if (entry.getValue().until <= clock.now().nanos()) {
                expired.add(entry.getKey());
            } else {
                next = Math.min(next, entry.getValue().until);
            }
        }
        timer.set(new Time(next));
        expired.forEach(this::remove);
    }
}
