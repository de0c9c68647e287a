package jolsrd.core;

/** Names a local interface for as long as it exists, through renaming and readdressing. */
public record InterfaceId(int index) implements Comparable<InterfaceId> {
    @Override
    public int compareTo(InterfaceId other) {
        return Integer.compare(index, other.index);
    }
}
