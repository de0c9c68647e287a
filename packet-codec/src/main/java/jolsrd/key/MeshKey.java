package jolsrd.key;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** A secret that the members of a mesh share. It is never used as it is, but to derive a key for each purpose. */
public final class MeshKey {
    public static final int BYTES = 32;
    private static final String ALGORITHM = "HmacSHA256";

    private final byte[] secret;

    public MeshKey(byte[] secret) {
        if (secret.length != BYTES) {
            throw new IllegalArgumentException("a mesh key has " + BYTES + " bytes, not " + secret.length);
        }
        this.secret = secret.clone();
    }

    /** HKDF-Expand (RFC 5869 §2.3) for one block. The secret is random already, so nothing needs extracting. */
    public byte[] derive(String purpose) {
        return hmac(secret).doFinal(("jolsrd " + purpose + "\1").getBytes(StandardCharsets.US_ASCII));
    }

    /** Tells keys apart in public. */
    public int id() {
        return ByteBuffer.wrap(derive("key id")).getInt();
    }

    public Mac macFor(String purpose) {
        return hmac(derive(purpose));
    }

    private static Mac hmac(byte[] key) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JVM has " + ALGORITHM, e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeshKey that && MessageDigest.isEqual(secret, that.secret);
    }

    /** The same for all keys, so that it tells nothing of one. */
    @Override
    public int hashCode() {
        return BYTES;
    }

    @Override
    public String toString() {
        return "a mesh key";
    }
}
