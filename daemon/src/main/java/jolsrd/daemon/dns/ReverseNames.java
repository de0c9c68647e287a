package jolsrd.daemon.dns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import jolsrd.message.Address;

/** Reads the names under which DNS lists addresses (RFC 1035 §3.5 and RFC 3596 §2.5). */
final class ReverseNames {
    private static final String BYTE = "(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\\.";

    private ReverseNames() {}

    /** {@code name} is in lower case, and ends with a dot. */
    static Optional<Address> addressIn(String name) {
        if (name.matches("(" + BYTE + "){4}in-addr\\.arpa\\.")) {
            return Optional.of(Address.parse(String.join(".", reversedLabels(name, 4))));
        } else if (name.matches("([0-9a-f]\\.){32}ip6\\.arpa\\.")) {
            return Optional.of(Address.of(HexFormat.of().parseHex(String.join("", reversedLabels(name, 32)))));
        }
        return Optional.empty();
    }

    private static List<String> reversedLabels(String name, int count) {
        List<String> labels = new ArrayList<>(List.of(name.split("\\.", -1)).subList(0, count));
        Collections.reverse(labels);
        return labels;
    }
}
