package jolsrd.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import jolsrd.codec.CardCodec;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.Contact;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.InternetAccess;
import jolsrd.message.Message;
import jolsrd.message.Nonce;
import jolsrd.message.Packet;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;

class CardSignerTest {
    private static final Address ORIGINATOR = Address.parse("10.0.0.1");
    private static final Card CARD = new Card(
            Bytes.of(new byte[Card.KEY_BYTES]),
            ORIGINATOR,
            List.of(7),
            List.of(new Endpoint(Address.parse("192.0.2.1"), 6980)));

    private final CardSigner signer = new CardSigner(List.of(new MeshKey(new byte[MeshKey.BYTES])));

    private static Packet packet(Address originator, InternetAccess access) {
        return new Packet(
                new SequenceNumber(1),
                List.of(new Message(Vtime.LONGEST, originator, 255, 0, new SequenceNumber(1), access)));
    }

    @Test
    void anIaWithChangedContentOrOriginatorIsDroppedByNodesWithAKey() {
        Packet signed = signer.sign(packet(ORIGINATOR, new InternetAccess(CARD, List.of(), Bytes.of())), ORIGINATOR);
        InternetAccess access = (InternetAccess) signed.messages().get(0).body();
        List<Packet> forged = List.of(
                packet(Address.parse("10.0.0.2"), access),
                packet(ORIGINATOR, new InternetAccess(CARD.at(List.of()), List.of(), access.macs())),
                packet(ORIGINATOR, new InternetAccess(CARD, List.of(ORIGINATOR), access.macs())),
                packet(ORIGINATOR, access.withMacs(Bytes.of())));

        assertThat(signer.withoutForgeries(signed, () -> {})).isEqualTo(signed);
        assertThat(forged)
                .allMatch(each ->
                        signer.withoutForgeries(each, () -> {}).messages().isEmpty());
        assertThat(forged)
                .allMatch(each -> new CardSigner(List.of())
                        .withoutForgeries(each, () -> {})
                        .equals(each));
    }

    @Test
    void aContactWithAnyBitFlippedIsRejected() {
        Contact contact = new Contact(false, new Nonce(5), CARD.endpoints().get(0), CARD);
        byte[] sealed = signer.seal(contact);
        assertThat(signer.open(ByteBuffer.wrap(sealed))).contains(contact);
        for (int bit = 0; bit < sealed.length * Byte.SIZE; bit++) {
            byte[] changed = sealed.clone();
            changed[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            assertThat(signer.open(ByteBuffer.wrap(changed))).isEmpty();
        }
    }

    @Test
    void anIaHasTheDocumentedBytes() {
        assertThat(HexFormat.of()
                        .formatHex(CardCodec.encode(
                                new InternetAccess(CARD, List.of(Address.parse("10.0.0.9")), Bytes.of()), Family.IPV4)))
                .isEqualTo("4a4f4c01" + "00000001" + "00".repeat(32) + "00010001" + "000400000a000001" + "00000007"
                        + "00041b44c0000201" + "0a000009");
    }
}
