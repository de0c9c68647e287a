package jolsrd.daemon.olsrd;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Interfaces for which the file says the same.
 *
 * @param defaults the statements of InterfaceDefaults
 * @param own the statements of the Interface blocks that name these interfaces, in the file's order
 */
record InterfaceGroup(List<String> names, List<Statement> defaults, List<Statement> own) {
    static final String MULTIPLIER = "LinkQualityMult";

    /** Returns the statement that counts for each option, except for LinkQualityMult, which may have several. */
    List<Statement> effective() {
        Map<String, Statement> last = new LinkedHashMap<>();
        Stream.concat(defaults.stream(), own.stream())
                .filter(each -> !each.keyword().equals(MULTIPLIER))
                .forEach(each -> last.put(
                        each.keyword().matches("IPv4(Broad|Multi)cast") ? "Ip4Broadcast" : each.keyword(), each));
        return List.copyOf(last.values());
    }
}
