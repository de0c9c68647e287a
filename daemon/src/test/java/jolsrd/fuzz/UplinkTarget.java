package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.codec.CardCodec;
import jolsrd.daemon.sensor.Gpsd;
import jolsrd.daemon.uplink.Stun;
import jolsrd.kernel.wireguard.UserWireGuard;
import jolsrd.key.CardSigner;
import jolsrd.key.MeshKey;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.Contact;
import jolsrd.message.Endpoint;
import jolsrd.message.Nonce;

/** Fuzzes the parsers for datagrams from the uplink, and for the output of wireguard-go and gpsd. */
public final class UplinkTarget {
    static final Card CARD = new Card(
            Bytes.of(new byte[Card.KEY_BYTES]),
            Address.parse("fd00::1"),
            List.of(7),
            List.of(new Endpoint(Address.parse("192.0.2.1"), 6980)));

    private static final Nonce NONCE = new Nonce(1);
    private static final CardSigner SIGNER = new CardSigner(List.of(new MeshKey(new byte[MeshKey.BYTES])));

    private UplinkTarget() {}

    static Stream<byte[]> seeds() {
        return Stream.of(
                "{\"class\":\"TPV\",\"mode\":3,\"lat\":52.5,\"lon\":13.4}".getBytes(StandardCharsets.UTF_8),
                ByteBuffer.allocate(32)
                        .put(Stun.request(NONCE))
                        .putChar(0, (char) 0x0101)
                        .putInt(0x00200008)
                        .putInt(0x00010000)
                        .array(),
                CardCodec.encode(new Contact(true, NONCE, CARD.endpoints().get(0), CARD)),
                "public_key=00\nendpoint=[fd00::1%1]:1\nrx_bytes=1\npublic_key=01\nendpoint=10.0.0.1:6980\n"
                        .getBytes(StandardCharsets.UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] datagram) {
        Stun.mappedAddress(ByteBuffer.wrap(datagram), NONCE);
        Gpsd.fixIn(new String(datagram, StandardCharsets.UTF_8));
        UserWireGuard.parse(new String(datagram, StandardCharsets.UTF_8).lines().toList());
        assertThat(SIGNER.open(ByteBuffer.wrap(datagram))).isEmpty();
        CardCodec.decodeContact(ByteBuffer.wrap(datagram))
                .ifPresent(contact -> assertThat(SIGNER.open(ByteBuffer.wrap(SIGNER.seal(contact))))
                        .contains(contact));
    }
}
