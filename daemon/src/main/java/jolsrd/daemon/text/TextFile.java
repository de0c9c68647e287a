package jolsrd.daemon.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import jolsrd.daemon.error.OperatorError;

/** Reads a text file in any of the usual Unicode encodings, and with any kind of line ends. */
public final class TextFile {
    /** What a file holds, which decides how large it may be. */
    public enum Kind {
        KEYS(64),
        /**
         * For a file full of errors, the TOML parser needs up to 700 times the file's size in memory. The limit keeps
         * that within what a Raspberry Pi has.
         */
        SETTINGS(256),
        SCENARIO(256),
        /** Lines to add to the hosts file. */
        HOSTS(4 * 1024),
        /** A mesh's nodes and links in JSON, for the simulator. */
        MAP(32 * 1024);

        private final int maxKibibytes;

        Kind(int maxKibibytes) {
            this.maxKibibytes = maxKibibytes;
        }

        public int maxBytes() {
            return maxKibibytes * 1024;
        }

        private String limitAsText() {
            return maxKibibytes < 1024 ? maxKibibytes + " KiB" : maxKibibytes / 1024 + " MiB";
        }
    }

    private TextFile() {}

    /** The content, with no byte-order mark and with Unix line ends. */
    public static String read(Path file, Kind kind) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(kind.maxBytes() + 1);
        } catch (IOException e) {
            throw OperatorError.cannot("read " + file, e);
        }
        if (bytes.length > kind.maxBytes()) {
            throw new OperatorError(
                    file + " is larger than the limit of " + kind.limitAsText() + "; is it the right file?");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Charset charset = charsetOf(bytes);
        try {
            return normalized(charset.newDecoder().decode(in).toString());
        } catch (CharacterCodingException e) {
            // The decoder has left the buffer at the first bad byte.
            long line = normalized(new String(bytes, 0, in.position(), charset))
                            .chars()
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw new OperatorError(file + ":" + line + ": this is not " + charset + " text; save the file as UTF-8");
        }
    }

    private static String normalized(String text) {
        return text.replaceFirst("^\uFEFF+", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    /**
     * Detects the encoding by the byte-order mark. Without one, it assumes that the first character is ASCII, and goes
     * by the zero bytes in that character.
     */
    private static Charset charsetOf(byte[] bytes) {
        String firstBytesInHex = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        // ".." is any byte. UTF-32 is tested first, because its little-endian mark begins with that of UTF-16.
        if (firstBytesInHex.matches("(fffe|..00)0000")) {
            return Charset.forName("UTF-32LE");
        } else if (firstBytesInHex.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        } else if (firstBytesInHex.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return firstBytesInHex.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
