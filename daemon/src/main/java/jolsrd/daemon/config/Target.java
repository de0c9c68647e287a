package jolsrd.daemon.config;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jolsrd.message.Address;

/** A host on the Internet that the operator has named, perhaps with a port. */
public record Target(String host, OptionalInt port) {
    private static final Pattern FORM =
            Pattern.compile("(?:\\[([^]]+)]|([A-Za-z0-9_][A-Za-z0-9_.-]*))(?::([0-9]{1,5}))?");

    static Target parse(String text) {
        Matcher parts = FORM.matcher(
                text.indexOf(':') != text.lastIndexOf(':') && !text.startsWith("[") ? "[" + text + "]" : text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' should be HOST or HOST:PORT");
        }
        OptionalInt port =
                Stream.ofNullable(parts.group(3)).mapToInt(Integer::parseInt).findFirst();
        if (port.stream().anyMatch(number -> number < 1 || number > 0xffff)) {
            throw new IllegalArgumentException("the port of '" + text + "' should be 1 to 65535");
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return new Target(
                parts.group(1) != null || host.matches("[0-9.]+")
                        ? Address.parse(host).toString()
                        : host,
                port);
    }

    /** Returns the host's address if it was given as one, and empty if it was given by name. */
    public Optional<Address> address() {
        return host.matches("[0-9.]+|.*:.*") ? Optional.of(Address.parse(host)) : Optional.empty();
    }

    @Override
    public String toString() {
        return port.isEmpty() ? host : (host.contains(":") ? "[" + host + "]" : host) + ":" + port.getAsInt();
    }
}
