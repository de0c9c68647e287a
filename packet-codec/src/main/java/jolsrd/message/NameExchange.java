package jolsrd.message;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The message with which neighbors hand each other the names of other nodes (docs/wire-format.md). Like a
 * {@link NameMessage}, it travels as an {@link Unknown} body.
 */
public sealed interface NameExchange {
    int TYPE = MessageType.NAME_EXCHANGE;

    /** The magic value and the kind of message. */
    int HEADER_BYTES = 8;

    Unknown toBody(Family family);

    /** Asks for the names of some originators. If {@code asked} is empty, any neighbor may answer. */
    record Request(Optional<Address> asked, List<Address> originators) implements NameExchange {
        private static final int KIND = 0;

        public Request {
            originators = List.copyOf(originators);
        }

        /** Returns how many originators fit into a body of this size. */
        public static int capacity(Family family, int room) {
            return (room - HEADER_BYTES) / family.addressBytes() - 1;
        }

        @Override
        public Unknown toBody(Family family) {
            ByteBuffer out = begin(KIND, (1 + originators.size()) * family.addressBytes());
            out.put(asked.map(Address::bytes).orElse(new byte[family.addressBytes()]));
            originators.forEach(originator -> originator.write(out));
            return new Unknown(TYPE, Bytes.of(out.array()));
        }
    }

    /** The body of an originator's {@link NameMessage}, with the validity that remains. */
    record Copy(Address originator, Duration validFor, Unknown names) {
        private static final int FIXED_BYTES = 4;

        public Copy {
            Fields.requireShort("validity", Math.toIntExact(validFor.toSeconds()));
        }

        public int size() {
            return originator.family().addressBytes()
                    + FIXED_BYTES
                    + names.content().size();
        }
    }

    /** Answers a request. */
    record Copies(List<Copy> copies) implements NameExchange {
        private static final int KIND = 1;

        public Copies {
            copies = List.copyOf(copies);
        }

        @Override
        public Unknown toBody(Family family) {
            ByteBuffer out = begin(KIND, copies.stream().mapToInt(Copy::size).sum());
            for (Copy copy : copies) {
                copy.originator().write(out);
                out.putChar((char) copy.validFor().toSeconds());
                out.putChar((char) copy.names().content().size());
                copy.names().content().write(out);
            }
            return new Unknown(TYPE, Bytes.of(out.array()));
        }
    }

    /** Returns empty if the body is of another type or kind, or if its lengths are wrong. */
    static Optional<NameExchange> read(Family family, Body body) {
        if (!(body instanceof Unknown unknown) || unknown.type() != TYPE) {
            return Optional.empty();
        }
        ByteBuffer in = unknown.content().view();
        if (in.remaining() < HEADER_BYTES || in.getInt() != Companion.MAGIC) {
            return Optional.empty();
        }
        return switch (in.getInt()) {
            case Request.KIND -> readRequest(family, in);
            case Copies.KIND -> readCopies(family, in);
            default -> Optional.empty();
        };
    }

    private static Optional<NameExchange> readRequest(Family family, ByteBuffer in) {
        if (!in.hasRemaining() || in.remaining() % family.addressBytes() != 0) {
            return Optional.empty();
        }
        Optional<Address> asked = Optional.of(Address.read(family, in)).filter(Address::isRoutable);
        List<Address> originators = new ArrayList<>();
        while (in.hasRemaining()) {
            originators.add(Address.read(family, in));
        }
        return Optional.of(new Request(asked, originators));
    }

    private static Optional<NameExchange> readCopies(Family family, ByteBuffer in) {
        List<Copy> copies = new ArrayList<>();
        while (in.hasRemaining()) {
            if (in.remaining() < family.addressBytes() + Copy.FIXED_BYTES) {
                return Optional.empty();
            }
            Address originator = Address.read(family, in);
            Duration validFor = Duration.ofSeconds(in.getChar());
            int length = in.getChar();
            if (length > in.remaining()) {
                return Optional.empty();
            }
            Bytes content = Bytes.read(in.slice(in.position(), length));
            in.position(in.position() + length);
            copies.add(new Copy(originator, validFor, new Unknown(NameMessage.TYPE, content)));
        }
        return Optional.of(new Copies(copies));
    }

    private static ByteBuffer begin(int kind, int contentBytes) {
        return ByteBuffer.allocate(HEADER_BYTES + contentBytes)
                .putInt(Companion.MAGIC)
                .putInt(kind);
    }
}
