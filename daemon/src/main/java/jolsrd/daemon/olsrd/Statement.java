package jolsrd.daemon.olsrd;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Hna;
import jolsrd.message.Prefix;

/**
 * A keyword of olsrd.conf with its values, and with the statements between its braces if it has any. The methods that
 * read a value throw an IllegalArgumentException, whose message is a sentence for the operator.
 *
 * @param line 0 if the file does not hold the statement, and only implies it
 */
record Statement(int line, String keyword, List<String> values, List<Statement> block) {
    static Statement of(int line, String keyword, String... values) {
        return new Statement(line, keyword, List.of(values), List.of());
    }

    /** Returns the statement that olsrd assumes where the file says nothing. */
    static Statement implied(String keyword, String... values) {
        return of(0, keyword, values);
    }

    boolean isImplied() {
        return line == 0;
    }

    /** Returns a statement on the same line that has only the given value. */
    Statement with(String value) {
        return of(line, keyword, value);
    }

    String value() {
        if (values.size() != 1) {
            throw new IllegalArgumentException("It should have one value");
        }
        return values.get(0);
    }

    /** Reads a whole number. As in C, it may be hexadecimal or octal. */
    int integer() {
        if (!value().matches("0x\\p{XDigit}{1,7}|0[0-7]{0,9}|[1-9][0-9]{0,9}")
                || Long.decode(value()) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("It should be a whole number");
        }
        return Integer.decode(value());
    }

    BigDecimal decimal() {
        if (!isDecimal(value())) {
            throw new IllegalArgumentException("It should be a number");
        }
        return new BigDecimal(value()).stripTrailingZeros();
    }

    Duration seconds() {
        if (decimal().signum() < 0) {
            throw new IllegalArgumentException("It should be a number of seconds");
        }
        return Duration.ofMillis(
                decimal().movePointRight(3).setScale(0, RoundingMode.HALF_UP).longValue());
    }

    /** Reads a boolean in any of the spellings of olsrd, its plugins and UCI. */
    boolean isYes() {
        if (!value().matches("(?i)yes|true|on|enabled|1|no|false|off|disabled|0")) {
            throw new IllegalArgumentException("It should be yes or no");
        }
        return value().matches("(?i)yes|true|on|enabled|1");
    }

    Address address(Family family) {
        Address address = Address.parse(value());
        if (address.family() != family) {
            throw new IllegalArgumentException("It should be an " + family + " address, as IpVersion says");
        }
        return address;
    }

    /** Reads an address and then a netmask or a length, with or without a slash between them. */
    Prefix network(Family family) {
        String[] parts = String.join(" ", values).strip().split("[\\s/]+", -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException("It should be an address, and a netmask or a length");
        }
        Address address = with(parts[0]).address(family);
        if (parts[1].contains(".") && family == Family.IPV4) {
            return new Hna.Entry(address, with(parts[1]).address(Family.IPV4))
                    .prefix()
                    .orElseThrow(
                            () -> new IllegalArgumentException("The network has host bits, or its mask has holes"));
        }
        int length = with(parts[1]).integer();
        // olsrd refuses host bits only in IPv4.
        boolean truncates = family == Family.IPV6 && length <= Family.IPV6.addressBits();
        return new Prefix(truncates ? address.truncated(length) : address, length);
    }

    /** Whether the values are the given words, however a number or a boolean is spelled. */
    boolean says(String words) {
        String[] expected = words.split(" ", -1);
        String[] given = String.join(" ", values).split(" ", -1);
        return expected.length == given.length
                && IntStream.range(0, given.length).allMatch(i -> with(given[i]).equalsWord(expected[i]));
    }

    private boolean equalsWord(String word) {
        try {
            if (word.matches("yes|no")) {
                return isYes() == word.equals("yes");
            } else if (word.matches("[0-9]+")) {
                return integer() == Integer.parseInt(word);
            }
            return isDecimal(word) ? decimal().compareTo(new BigDecimal(word)) == 0 : value().equalsIgnoreCase(word);
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
    }

    private static boolean isDecimal(String text) {
        return text.matches("[-+]?([0-9]{1,9}(\\.[0-9]{0,20})?|\\.[0-9]{1,20})");
    }

    @Override
    public String toString() {
        return (keyword + " " + String.join(" ", values)).strip();
    }
}
