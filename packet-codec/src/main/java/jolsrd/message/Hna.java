package jolsrd.message;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Host and network association: the networks a node is a gateway to (RFC 3626 §12.1). */
public record Hna(List<Entry> entries) implements Body {
    public static final int TYPE = MessageType.HNA;

    /** A network as it was sent. An entry that is not a valid prefix is still relayed unchanged. */
    public record Entry(Address network, Address netmask) {
        public static Entry of(Prefix prefix) {
            return new Entry(prefix.network(), Address.netmask(prefix.family(), prefix.length()));
        }

        /**
         * Returns the network as a prefix. Returns empty if the netmask is not contiguous or the address has host bits
         * set, because we cannot know which network the sender meant.
         */
        public Optional<Prefix> prefix() {
            int length = netmask.leadingOnes();
            return netmask.truncated(length).equals(netmask)
                            && network.truncated(length).equals(network)
                    ? Optional.of(new Prefix(network, length))
                    : Optional.empty();
        }
    }

    public Hna {
        entries = List.copyOf(entries);
    }

    public static Hna of(Collection<Prefix> prefixes) {
        return new Hna(prefixes.stream().map(Entry::of).toList());
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return entries.size() * 2 * family.addressBytes();
    }

    @Override
    public List<Hna> split(Family family, int room) {
        return Chunks.split(entries, 2 * family.addressBytes(), room, Hna::new);
    }
}
