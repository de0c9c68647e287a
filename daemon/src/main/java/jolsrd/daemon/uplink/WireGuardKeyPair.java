package jolsrd.daemon.uplink;

import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.XECPrivateKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import jolsrd.key.MeshKey;
import jolsrd.message.Bytes;
import jolsrd.message.Card;

/**
 * Our WireGuard key pair. It is new at each start, so no secret is stored, and a clock that has gone back cannot make
 * peers refuse our handshakes.
 */
final class WireGuardKeyPair {
    private final byte[] privateKey;
    private final Bytes publicKey;

    WireGuardKeyPair() {
        try {
            KeyPair pair = KeyPairGenerator.getInstance("X25519").generateKeyPair();
            privateKey = ((XECPrivateKey) pair.getPrivate()).getScalar().orElseThrow();
            byte[] encoded = pair.getPublic().getEncoded(); // RFC 8410: the raw key comes last
            publicKey = Bytes.of(Arrays.copyOfRange(encoded, encoded.length - Card.KEY_BYTES, encoded.length));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM lacks X25519", e);
        }
    }

    String privateKey() {
        return HexFormat.of().formatHex(privateKey);
    }

    Bytes publicKey() {
        return publicKey;
    }

    /**
     * Derives the preshared key from the mesh key with the lowest ID that both ends have, so that both get the same
     * result. The result is empty if they have no mesh key in common.
     */
    static Optional<String> presharedKey(List<MeshKey> ours, Card theirs) {
        return ours.stream()
                .filter(key -> theirs.keyIds().contains(key.id()))
                .min(Comparator.comparingInt(MeshKey::id))
                .map(key -> HexFormat.of().formatHex(key.derive("tunnel")));
    }
}
