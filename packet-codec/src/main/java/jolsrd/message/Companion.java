package jolsrd.message;

import java.util.List;

/**
 * What extensions add to a HELLO or a TC, which itself goes out unchanged (docs/wire-format.md).
 *
 * @param ansn the TC's; zero for a HELLO
 * @param fingerprint of the addresses that the message lists, since values refer to them by position
 */
public record Companion(int type, SequenceNumber ansn, int fingerprint, Tlvs tlvs) implements Body {
    public static final int OF_HELLO = MessageType.HELLO_COMPANION;
    public static final int OF_TC = MessageType.TC_COMPANION;

    /** "JOL" and version 1. There is no registry of private types, so another program may use ours. */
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
            for (byte each : address.bytes()) {
                value = (31 * value + Byte.toUnsignedInt(each)) & 0xffff;
            }
        }
        return value;
    }

    @Override
    public int size(Family family) {
        return FIXED_BYTES + tlvs.bytes().size();
    }

    /** It is made for one part of a message, and so is never split. */
    @Override
    public List<Companion> split(Family family, int room) {
        return List.of(this);
    }
}
