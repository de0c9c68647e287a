package jolsrd.kernel.firewall;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pieces of nftables' language. */
public final class Chains {
    private Chains() {}

    public static String plain(String name, List<String> rules) {
        return "chain " + name + " {\n" + String.join("\n", rules) + "\n}\n";
    }

    public static String hooked(String name, String type, List<String> rules) {
        return plain(
                name, Stream.concat(Stream.of("type " + type), rules.stream()).toList());
    }

    public static String quoted(String name) {
        return "\"" + name.replace("\"", "") + "\"";
    }

    public static String set(List<String> names) {
        return names.stream().map(Chains::quoted).collect(Collectors.joining(", ", "{ ", " }"));
    }
}
