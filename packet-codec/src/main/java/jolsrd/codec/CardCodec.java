package jolsrd.codec;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.Companion;
import jolsrd.message.Contact;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.InternetAccess;
import jolsrd.message.Nonce;

/**
 * Encodes and decodes a {@link Card} and the two messages that carry one: the Internet access (IA) message and the
 * first-contact datagram (docs/wire-format.md).
 */
public final class CardCodec {
    private CardCodec() {}

    public static byte[] encode(Contact contact) {
        ByteBuffer out = ByteBuffer.allocate(2 * Integer.BYTES
                + Nonce.BYTES
                + contact.receiver().size()
                + contact.card().size());
        out.putInt(Companion.MAGIC)
                .putInt(contact.isReply() ? 1 : 0)
                .putLong(contact.nonce().bits());
        write(contact.receiver(), out);
        write(contact.card(), out);
        return out.array();
    }

    public static Optional<Contact> decodeContact(ByteBuffer bytes) {
        ByteBuffer in = bytes.slice();
        try {
            return in.getInt() != Companion.MAGIC
                    ? Optional.empty()
                    : Optional.of(new Contact(
                            (in.getInt() & 1) != 0, new Nonce(in.getLong()), readEndpoint(in), readCard(in)));
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Encodes the body of an IA message. */
    public static byte[] encode(InternetAccess access, Family family) {
        ByteBuffer out = ByteBuffer.allocate(access.size(family))
                .putInt(Companion.MAGIC)
                .putInt(access.links().size());
        write(access.card(), out);
        access.links().forEach(address -> address.write(out));
        access.macs().write(out);
        return out.array();
    }

    /** Decodes the body of an IA message. The caller has already read the magic value. */
    static InternetAccess decodeInternetAccess(Family family, ByteBuffer in) throws Malformed {
        try {
            int links = in.getInt() & 0xff;
            return new InternetAccess(
                    readCard(in),
                    Stream.generate(() -> Address.read(family, in)).limit(links).toList(),
                    Bytes.read(in));
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw new Malformed(Defect.BAD_BODY_SIZE);
        }
    }

    private static void write(Card card, ByteBuffer out) {
        card.publicKey().write(out);
        out.putChar((char) card.keyIds().size()).putChar((char) card.endpoints().size());
        write(new Endpoint(card.home(), 0), out);
        card.keyIds().forEach(out::putInt);
        card.endpoints().forEach(endpoint -> write(endpoint, out));
    }

    private static Card readCard(ByteBuffer in) {
        byte[] key = new byte[Card.KEY_BYTES];
        int keys = in.get(key).getChar();
        int endpoints = in.getChar();
        return new Card(
                Bytes.of(key),
                readEndpoint(in).address(),
                Stream.generate(in::getInt).limit(keys).toList(),
                Stream.generate(() -> readEndpoint(in)).limit(endpoints).toList());
    }

    private static void write(Endpoint endpoint, ByteBuffer out) {
        out.putChar((char) endpoint.address().family().addressBytes()).putChar((char) endpoint.port());
        endpoint.address().write(out);
    }

    private static Endpoint readEndpoint(ByteBuffer in) {
        byte[] address = new byte[in.getChar() & 0xff];
        int port = in.getChar();
        in.get(address);
        return new Endpoint(Address.of(address), port);
    }
}
