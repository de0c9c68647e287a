package jolsrd.message;

import java.util.List;

/**
 * A message that follows a HELLO or a TC and carries jolsrd's additions to it, such as link costs, as a list of
 * type-length-value fields (TLVs). The HELLO or TC itself stays exactly as RFC 3626 defines it, so standard nodes can
 * read it and ignore the companion (docs/wire-format.md).
 *
 * @param type {@link #OF_HELLO} or {@link #OF_TC}
 * @param ansn the ANSN of the TC that this companion belongs to; zero for the companion of a HELLO
 * @param fingerprint a checksum of the addresses that the HELLO or TC lists. TLVs refer to those addresses by position,
 *     so a companion must be matched with exactly that list.
 */
public record Companion(int type, SequenceNumber ansn, int fingerprint, Tlvs tlvs) implements Body {
    public static final int OF_HELLO = MessageType.HELLO_COMPANION;
    public static final int OF_TC = MessageType.TC_COMPANION;

    /**
     * The first four bytes of each of jolsrd's private messages: "JOL" and the version, 1. They are needed because
     * private message types have no registry, so another program may use the same type numbers.
     */
    public static final int MAGIC = 0x4a4f4c01;

    public static final int FIXED_BYTES = 8;

    private static final SequenceNumber NO_ANSN = new SequenceNumber(0);

    public Companion {
        Fields.requireShort("fingerprint", fingerprint);
    }

    public static Companion of(Hello hello, Tlvs tlvs) {
        return new Companion(OF_HELLO, NO_ANSN, fingerprint(hello.addresses()), tlvs);
    }

    public static Companion of(Tc tc, Tlvs tlvs) {
        return new Companion(OF_TC, tc.ansn(), fingerprint(tc.neighbors()), tlvs);
    }

    public boolean belongsTo(Body body) {
        if (body instanceof Tc tc) {
            return type == OF_TC && ansn.equals(tc.ansn()) && fingerprint == fingerprint(tc.neighbors());
        }
        return body instanceof Hello hello && type == OF_HELLO && fingerprint == fingerprint(hello.addresses());
    }

    private static int fingerprint(List<Address> addresses) {
        int value = 0;
        for (Address address : addresses) {
            for (int index = 0; index < address.family().addressBytes(); index++) {
                value = (31 * value + address.unsignedByteAt(index)) & 0xffff;
            }
        }
        return value;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + tlvs.bytes().size();
    }

    /** A companion is never split. If a HELLO or TC is split, each part gets a companion of its own. */
    @Override
    public List<Companion> split(Family family, int room) {
        return List.of(this);
    }
}
