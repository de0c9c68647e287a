package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.codec.Capture;
import jolsrd.codec.PacketDecoder;
import jolsrd.codec.PacketEncoder;
import jolsrd.key.MeshKey;
import jolsrd.key.PacketSigner;
import jolsrd.message.Address;
import jolsrd.message.Authenticity;
import jolsrd.message.Body;
import jolsrd.message.Bytes;
import jolsrd.message.Challenges;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.InternetAccess;
import jolsrd.message.Message;
import jolsrd.message.Nonce;
import jolsrd.message.Packet;
import jolsrd.message.Seal;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;

/**
 * Checks that any datagram is either decoded or dropped, never passes authentication, and keeps its content when
 * encoded and decoded again.
 */
public final class PacketTarget {
    private static final PacketSigner SIGNER = new PacketSigner(List.of(new MeshKey(new byte[MeshKey.BYTES])));

    private PacketTarget() {}

    static Stream<byte[]> seeds() {
        Address from = Address.parse("10.0.0.1");
        Stream<Body> ours = Stream.of(
                new InternetAccess(UplinkTarget.CARD, List.of(from), Bytes.of()),
                new ClusterTc(
                        new SequenceNumber(1),
                        List.of(new ClusterTc.Entry(ClusterTc.Kind.LINK, true, false, from, from, 64))),
                new Seal(true, 2, new Nonce(1), 1),
                new Challenges(List.of(new Challenges.Entry(true, from, new Nonce(2)))),
                Companion.of(new Tc(new SequenceNumber(1), List.of(from)), Tlvs.NONE));
        return Stream.concat(
                ours.map(body -> PacketEncoder.encode(new Packet(
                        new SequenceNumber(1),
                        List.of(new Message(Vtime.LONGEST, from, 1, 0, new SequenceNumber(1), body))))),
                Stream.of("rfc-ipv4", "rfc-ipv6", "lq-ipv4", "lq-ipv6")
                        .flatMap(name -> Capture.read(name).frames().stream())
                        .map(frame -> {
                            byte[] bytes = new byte[frame.payload().remaining()];
                            frame.payload().duplicate().get(bytes);
                            return bytes;
                        }));
    }

    public static void fuzzerTestOneInput(byte[] datagram) {
        for (Address source : List.of(Address.parse("10.0.0.1"), Address.parse("fd00::1"))) {
            assertThat(SIGNER.check(source, ByteBuffer.wrap(datagram))).isNotEqualTo(Authenticity.AUTHENTIC);
            PacketDecoder.decode(source.family(), ByteBuffer.wrap(datagram), defect -> {})
                    .filter(packet -> !packet.messages().isEmpty())
                    .ifPresent(packet -> assertThat(PacketDecoder.decode(
                                    source.family(), ByteBuffer.wrap(PacketEncoder.encode(packet)), defect -> {}))
                            .contains(packet));
        }
    }
}
