package jolsrd.key;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * The secret that all nodes of a mesh share. It is never used directly: a separate key is derived from it for each
 * purpose.
 */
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

    /**
     * Derives the key for one purpose, as one block of HKDF-Expand (RFC 5869 §2.3). The secret is already random, so
     * HKDF's extract step is not needed.
     */
    public byte[] derive(String purpose) {
        return hmac(secret).doFinal(("jolsrd " + purpose + "\1").getBytes(StandardCharsets.US_ASCII));
    }

    /** Returns an identifier for this key that may be sent in the clear. */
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

    /** Returns the same value for all keys, so that the hash code reveals nothing about the secret. */
    @Override
    public int hashCode() {
        return BYTES;
    }

    @Override
    public String toString() {
        return "a mesh key";
    }
}
