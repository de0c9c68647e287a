package jolsrd.message;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An IPv4 or IPv6 address. The address starts at the most significant bit of {@code high} and continues in {@code low},
 * so that the same prefix arithmetic works for both families.
 */
public record Address(Family family, long high, long low) implements Comparable<Address> {
    public Address {
        // An IPv4 address fills only the upper half of high.
        if (family == Family.IPV4 && ((int) high != 0 || low != 0)) {
            throw new IllegalArgumentException("an IPv4 address has 32 bits");
        }
    }

    /** Parses an address literal. It never makes a DNS query. */
    public static Address parse(String text) {
        return of(AddressText.parse(text));
    }

    public static Address of(byte[] bytes) {
        Family family = bytes.length == Family.IPV4.addressBytes() ? Family.IPV4 : Family.IPV6;
        if (bytes.length != family.addressBytes()) {
            throw new IllegalArgumentException("an address has 4 or 16 bytes, not " + bytes.length);
        }
        return read(family, ByteBuffer.wrap(bytes));
    }

    public static Address read(Family family, ByteBuffer in) {
        return switch (family) {
            case IPV4 -> new Address(family, (long) in.getInt() << Integer.SIZE, 0);
            case IPV6 -> new Address(family, in.getLong(), in.getLong());
        };
    }

    /** The netmask with this many leading ones. */
    public static Address netmask(Family family, int length) {
        return new Address(family, leadingBitsMask(length), leadingBitsMask(length - Long.SIZE));
    }

    /** Returns a long with this many leading bits set: none if the count is below 1, and all if it is above 63. */
    private static long leadingBitsMask(int count) {
        return count <= 0 ? 0 : -1L << Math.max(0, Long.SIZE - count);
    }

    public void write(ByteBuffer out) {
        switch (family) {
            case IPV4 -> out.putInt((int) (high >>> Integer.SIZE));
            case IPV6 -> out.putLong(high).putLong(low);
        }
    }

    public byte[] bytes() {
        byte[] bytes = new byte[family.addressBytes()];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = (byte) unsignedByteAt(index);
        }
        return bytes;
    }

    int unsignedByteAt(int index) {
        long half = index < Long.BYTES ? high : low;
        return (int) (half >>> (Long.SIZE - Byte.SIZE * (1 + index % Long.BYTES))) & 0xff;
    }

    /** This address with all but the first {@code length} bits cleared. */
    public Address truncated(int length) {
        return new Address(family, high & leadingBitsMask(length), low & leadingBitsMask(length - Long.SIZE));
    }

    boolean startsWith(Address other, int length) {
        return ((high ^ other.high) & leadingBitsMask(length)) == 0
                && ((low ^ other.low) & leadingBitsMask(length - Long.SIZE)) == 0;
    }

    /** How many bits are set before the first clear one. */
    public int leadingOnes() {
        int ones = Long.numberOfLeadingZeros(~high);
        return ones < Long.SIZE ? ones : ones + Long.numberOfLeadingZeros(~low);
    }

    /** Whether this address may be the destination of a route; see {@link Prefix#isRoutable}. */
    public boolean isRoutable() {
        // The first test is only a fast path for the second.
        return Prefix.isEveryAddressRoutable(family, unsignedByteAt(0))
                || Prefix.host(this).isRoutable();
    }

    @Override
    public int compareTo(Address other) {
        if (family != other.family) {
            return family.compareTo(other.family);
        }
        return high != other.high ? Long.compareUnsigned(high, other.high) : Long.compareUnsigned(low, other.low);
    }

    // This is written out because a record's own equals is slow until it is compiled, and every packet needs it.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Address that && high == that.high && low == that.low && family == that.family;
    }

    // The family is left out because an enum's hash code differs from run to run. The iteration order of every hash
    // table of addresses would then differ too.
    @Override
    public int hashCode() {
        return 31 * Long.hashCode(high) + Long.hashCode(low);
    }

    @Override
    public String toString() {
        return AddressText.format(bytes());
    }
}
