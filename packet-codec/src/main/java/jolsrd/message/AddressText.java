package jolsrd.message;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses and formats address literals. The JDK is not used because its parser falls back on DNS and accepts "10.1" as
 * an address, and because it prints IPv6 addresses without shortening them.
 */
final class AddressText {
    private static final int GROUPS = 8;

    private AddressText() {}

    static byte[] parse(String text) {
        byte[] bytes = text.contains(":") ? parseIpv6(text) : parseIpv4(text);
        if (bytes == null) {
            throw new IllegalArgumentException("'" + text + "' is not an IP address");
        }
        return bytes;
    }

    private static byte @Nullable [] parseIpv4(String text) {
        String[] octets = text.split("\\.", -1);
        if (octets.length != 4) {
            return null;
        }
        byte[] bytes = new byte[4];
        for (int i = 0; i < 4; i++) {
            // A leading zero means octal to some programs and decimal to others.
            if (!octets[i].matches("0|[1-9][0-9]{0,2}") || Integer.parseInt(octets[i]) > 255) {
                return null;
            }
            bytes[i] = (byte) Integer.parseInt(octets[i]);
        }
        return bytes;
    }

    private static byte @Nullable [] parseIpv6(String text) {
        String[] halves = text.split("::", -1);
        if (halves.length == 1) {
            byte[] whole = parseGroups(text, true);
            return whole != null && whole.length == 16 ? whole : null;
        }
        byte[] head = parseGroups(halves[0], false);
        byte[] tail = parseGroups(halves[1], true);
        if (halves.length > 2 || head == null || tail == null || head.length + tail.length >= 16) {
            return null;
        }
        return ByteBuffer.allocate(16).put(head).put(16 - tail.length, tail).array();
    }

    private static byte @Nullable [] parseGroups(String text, boolean mayEndDotted) {
        String[] groups = text.isEmpty() ? new String[0] : text.split(":", -1);
        ByteBuffer bytes = ByteBuffer.allocate(2 * groups.length + 2);
        for (int i = 0; i < groups.length; i++) {
            byte[] dotted = mayEndDotted && i == groups.length - 1 ? parseIpv4(groups[i]) : null;
            if (dotted != null) {
                bytes.put(dotted);
            } else if (groups[i].matches("[0-9a-fA-F]{1,4}")) {
                bytes.putShort((short) Integer.parseInt(groups[i], 16));
            } else {
                return null;
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    static String format(byte[] bytes) {
        if (bytes.length == 4) {
            return (bytes[0] & 0xff) + "." + (bytes[1] & 0xff) + "." + (bytes[2] & 0xff) + "." + (bytes[3] & 0xff);
        }
        // RFC 5952 §4.2: "::" stands for the first longest run of two or more zero groups.
        List<String> groups = new ArrayList<>();
        int longest = 1;
        int end = 0;
        int run = 0;
        for (int i = 0; i < GROUPS; i++) {
            int group = ByteBuffer.wrap(bytes).getChar(2 * i);
            groups.add(Integer.toHexString(group));
            run = group == 0 ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                end = i + 1;
            }
        }
        return end == 0
                ? String.join(":", groups)
                : String.join(":", groups.subList(0, end - longest)) + "::"
                        + String.join(":", groups.subList(end, GROUPS));
    }
}
