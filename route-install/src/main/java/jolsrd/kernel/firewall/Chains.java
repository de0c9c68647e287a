package jolsrd.kernel.firewall;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds pieces of nftables syntax: chains, quoted interface names and sets. */
public final class Chains {
    private Chains() {}

    /** Returns a regular chain, which packets reach only by a jump from another chain. */
    public static String plain(String name, List<String> rules) {
        return "chain " + name + " {\n" + String.join("\n", rules) + "\n}\n";
    }

    /** Returns a base chain. {@code type} is the text after the keyword "type", with the hook and the priority. */
    public static String hooked(String name, String type, List<String> rules) {
        return plain(
                name, Stream.concat(Stream.of("type " + type), rules.stream()).toList());
    }

    /** Whether an interface can be named in a rule. The language has no escape for a quotation mark. */
    public static boolean canQuote(String name) {
        return !name.contains("\"");
    }

    /** Quotes an interface name. A trailing asterisk is escaped, because nft would read it as a wildcard. */
    public static String quoted(String name) {
        return "\"" + name.replace("\"", "").replaceFirst("\\*$", "\\\\*") + "\"";
    }

    /** Returns an anonymous set of interface names. */
    public static String set(List<String> names) {
        return names.stream().map(Chains::quoted).collect(Collectors.joining(", ", "{ ", " }"));
    }
}
