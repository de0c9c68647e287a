package jolsrd.message;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A HELLO message, which lists the links and neighbors of one interface (RFC 3626 §6.1). */
public record Hello(Vtime interval, Willingness willingness, List<Block> blocks) implements Body {
    public static final int TYPE = MessageType.HELLO;
    public static final int FIXED_BYTES = 4;

    /** The RFC's "link message": neighbor interface addresses that share a link code. */
    public record Block(LinkCode code, List<Address> addresses) {
        public static final int HEADER_BYTES = 4;

        public Block {
            addresses = List.copyOf(addresses);
        }

        public int size(Family family) {
            return HEADER_BYTES + addresses.size() * family.addressBytes();
        }
    }

    public Hello {
        blocks = List.copyOf(blocks);
    }

    /** Returns every listed address, in the order in which they are encoded. */
    public List<Address> addresses() {
        List<Address> all = new ArrayList<>();
        blocks.forEach(block -> all.addAll(block.addresses()));
        return all;
    }

    /**
     * Returns the index in {@link #addresses} of the entry for the sender's link to the given interface address.
     * Entries with an unspecified link type do not count.
     */
    public OptionalInt positionOfLinkTo(Address address) {
        int before = 0;
        for (Block block : blocks) {
            int index = block.addresses().indexOf(address);
            if (index >= 0 && block.code().link() != LinkType.UNSPECIFIED) {
                return OptionalInt.of(before + index);
            }
            before += block.addresses().size();
        }
        return OptionalInt.empty();
    }

    /** Whether this HELLO lists the sender's link to the given interface address as symmetric. */
    public boolean confirms(Address address) {
        return blocks.stream()
                .anyMatch(block -> block.code().link() == LinkType.SYMMETRIC
                        && block.addresses().contains(address));
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        int size = FIXED_BYTES;
        for (Block block : blocks) {
            size += block.size(family);
        }
        return size;
    }

    @Override
    public List<Hello> split(Family family, int room) {
        List<Hello> parts = new ArrayList<>();
        List<Block> partBlocks = new ArrayList<>();
        int used = FIXED_BYTES;
        int blockRoom = room - FIXED_BYTES - Block.HEADER_BYTES;
        for (Block block : blocks) {
            for (Block piece : Chunks.split(
                    block.addresses(), family.addressBytes(), blockRoom, part -> new Block(block.code(), part))) {
                if (used + piece.size(family) > room) {
                    parts.add(new Hello(interval, willingness, partBlocks));
                    partBlocks.clear();
                    used = FIXED_BYTES;
                }
                partBlocks.add(piece);
                used += piece.size(family);
            }
        }
        parts.add(new Hello(interval, willingness, partBlocks));
        return parts;
    }
}
