package jolsrd.core;

import org.jspecify.annotations.Nullable;

/** Identifies a local interface for as long as it exists, even if its name or its address changes. */
public record InterfaceId(int index) implements Comparable<InterfaceId> {
    @Override
    public int compareTo(InterfaceId other) {
        return Integer.compare(index, other.index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InterfaceId that && index == that.index;
    }

    @Override
    public int hashCode() {
        return index;
    }
}
