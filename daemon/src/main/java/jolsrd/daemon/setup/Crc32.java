package jolsrd.daemon.setup;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** The checksum that tells a damaged or edited text from the one that was written. It is no defense against forgery. */
final class Crc32 {
    static final int DIGITS = 8;

    private Crc32() {}

    /** Returns the CRC-32 of the text's UTF-8 form, in hexadecimal. */
    static String of(String text) {
        CRC32 crc = new CRC32();
        crc.update(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
