package jolsrd.codec;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Challenges;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.InternetAccess;
import jolsrd.message.LinkCode;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Mid;
import jolsrd.message.Nonce;
import jolsrd.message.QualityWord;
import jolsrd.message.Seal;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Unknown;
import jolsrd.message.Update;
import jolsrd.message.Vtime;
import jolsrd.message.Willingness;
import org.jspecify.annotations.Nullable;

/**
 * Decodes message bodies. Each nested part is read from its own slice of the buffer, so that a wrong length cannot
 * cause a read past the end of that part.
 */
final class BodyDecoder {
    private BodyDecoder() {}

    static Body decode(int type, Family family, ByteBuffer in) throws Malformed {
        return switch (type) {
            case Hello.TYPE -> decodeHello(family, in, null);
            case Tc.TYPE -> decodeTc(family, in, null);
            case LqHello.TYPE -> {
                List<QualityWord> words = new ArrayList<>();
                yield new LqHello(decodeHello(family, in, words), words);
            }
            case LqTc.TYPE -> {
                List<QualityWord> words = new ArrayList<>();
                yield new LqTc(decodeTc(family, in, words), words);
            }
            case Companion.OF_HELLO,
                    Companion.OF_TC,
                    Seal.TYPE,
                    Challenges.TYPE,
                    InternetAccess.TYPE,
                    ClusterTc.TYPE,
                    GeoTc.TYPE,
                    Update.TYPE -> decodePrivateType(type, family, in);
            case Mid.TYPE -> new Mid(readAddresses(family, in, null, Defect.BAD_BODY_SIZE));
            case Hna.TYPE -> decodeHna(family, in);
            default -> new Unknown(type, Bytes.read(in));
        };
    }

    /**
     * Decodes a message of one of jolsrd's private types. A message with another magic value or version is not ours,
     * although it has the same type number. It is returned as {@link Unknown}, so that it is flooded unchanged.
     */
    private static Body decodePrivateType(int type, Family family, ByteBuffer in) throws Malformed {
        if (in.remaining() < Companion.FIXED_BYTES || in.getInt(in.position()) != Companion.MAGIC) {
            return new Unknown(type, Bytes.read(in));
        }
        in.getInt();
        return switch (type) {
            case Seal.TYPE -> decodeSeal(in);
            case InternetAccess.TYPE -> CardCodec.decodeInternetAccess(family, in);
            case ClusterTc.TYPE -> decodeClusterTc(family, in);
            case GeoTc.TYPE -> decodeGeoTc(family, in);
            case Update.TYPE -> UpdateCodec.decode(family, in);
            case Challenges.TYPE ->
                new Challenges(readEntries(
                        in,
                        Challenges.Entry.size(family),
                        Defect.BAD_BODY_SIZE,
                        () -> new Challenges.Entry(
                                (in.getInt() & 1) != 0, Address.read(family, in), new Nonce(in.getLong()))));
            default -> new Companion(type, new SequenceNumber(in.getChar()), in.getChar(), new Tlvs(Bytes.read(in)));
        };
    }

    /** Decodes a cluster TC. An entry of an unknown kind comes from a later version, and is read as a link. */
    private static ClusterTc decodeClusterTc(Family family, ByteBuffer in) throws Malformed {
        SequenceNumber ansn = new SequenceNumber(in.getChar());
        in.getChar(); // reserved
        List<ClusterTc.Kind> kinds = List.of(ClusterTc.Kind.values());
        return new ClusterTc(ansn, readEntries(in, ClusterTc.Entry.size(family), Defect.BAD_BODY_SIZE, () -> {
            int kind = Byte.toUnsignedInt(in.get());
            int flags = in.get();
            int value = in.getChar();
            return new ClusterTc.Entry(
                    kinds.get(kind < kinds.size() ? kind : 0),
                    (flags & 1) != 0,
                    (flags & 2) != 0,
                    Address.read(family, in),
                    Address.read(family, in),
                    value);
        }));
    }

    private static GeoTc decodeGeoTc(Family family, ByteBuffer in) throws Malformed {
        SequenceNumber ansn = new SequenceNumber(in.getChar());
        in.getChar(); // reserved
        return new GeoTc(
                ansn,
                readEntries(
                        in,
                        GeoTc.Row.size(family),
                        Defect.BAD_BODY_SIZE,
                        () -> new GeoTc.Row(
                                Address.read(family, in),
                                Address.read(family, in),
                                Address.read(family, in),
                                (char) in.getInt(),
                                in.getChar(),
                                in.getChar())));
    }

    private static Seal decodeSeal(ByteBuffer in) throws Malformed {
        boolean required = (in.get() & 1) != 0;
        int macs = Byte.toUnsignedInt(in.get());
        in.getChar(); // reserved
        require(
                macs <= Seal.MOST_MACS && in.remaining() >= Nonce.BYTES + Integer.BYTES + macs * Seal.MAC_BYTES,
                Defect.BAD_BODY_SIZE);
        return new Seal(required, macs, new Nonce(in.getLong()), in.getInt());
    }

    private static Hello decodeHello(Family family, ByteBuffer in, @Nullable List<QualityWord> words) throws Malformed {
        require(in.remaining() >= Hello.FIXED_BYTES, Defect.BAD_BODY_SIZE);
        in.getChar(); // reserved
        Vtime interval = new Vtime(Byte.toUnsignedInt(in.get()));
        int willingness = Byte.toUnsignedInt(in.get());
        require(willingness <= Willingness.ALWAYS.value(), Defect.BAD_WILLINGNESS);

        List<Hello.Block> blocks = new ArrayList<>();
        while (in.hasRemaining()) {
            require(in.remaining() >= Hello.Block.HEADER_BYTES, Defect.BAD_LINK_BLOCK_SIZE);
            Optional<LinkCode> code = LinkCode.of(Byte.toUnsignedInt(in.get()));
            in.get(); // reserved
            int size = in.getChar() - Hello.Block.HEADER_BYTES;
            require(size >= 0 && size <= in.remaining(), Defect.BAD_LINK_BLOCK_SIZE);
            ByteBuffer block = readSlice(in, size);
            // RFC 3626 §6.1.1: links under an unknown or invalid code are silently discarded.
            if (code.isPresent()) {
                blocks.add(
                        new Hello.Block(code.get(), readAddresses(family, block, words, Defect.BAD_LINK_BLOCK_SIZE)));
            }
        }
        return new Hello(interval, new Willingness(willingness), blocks);
    }

    private static Tc decodeTc(Family family, ByteBuffer in, @Nullable List<QualityWord> words) throws Malformed {
        require(in.remaining() >= Tc.FIXED_BYTES, Defect.BAD_BODY_SIZE);
        SequenceNumber ansn = new SequenceNumber(in.getChar());
        int reserved = in.getChar();
        return new Tc(ansn, reserved, readAddresses(family, in, words, Defect.BAD_BODY_SIZE));
    }

    private static Hna decodeHna(Family family, ByteBuffer in) throws Malformed {
        return new Hna(readEntries(
                in,
                2 * family.addressBytes(),
                Defect.BAD_BODY_SIZE,
                () -> new Hna.Entry(Address.read(family, in), Address.read(family, in))));
    }

    /**
     * Reads a list of addresses. If {@code words} is not null, each address is followed by one of olsrd's quality
     * words, which is added to {@code words}.
     */
    private static List<Address> readAddresses(
            Family family, ByteBuffer in, @Nullable List<QualityWord> words, Defect defect) throws Malformed {
        return readEntries(in, family.addressBytes() + (words == null ? 0 : QualityWord.BYTES), defect, () -> {
            Address address = Address.read(family, in);
            if (words != null) {
                words.add(new QualityWord(in.getInt()));
            }
            return address;
        });
    }

    private static <E> List<E> readEntries(ByteBuffer in, int entryBytes, Defect defect, Supplier<E> entry)
            throws Malformed {
        require(in.remaining() % entryBytes == 0, defect);
        List<E> entries = new ArrayList<>(in.remaining() / entryBytes);
        while (in.hasRemaining()) {
            entries.add(entry.get());
        }
        return entries;
    }

    static ByteBuffer readSlice(ByteBuffer in, int size) {
        ByteBuffer part = in.slice(in.position(), size);
        in.position(in.position() + size);
        return part;
    }

    private static void require(boolean condition, Defect otherwise) throws Malformed {
        if (!condition) {
            throw new Malformed(otherwise);
        }
    }
}
