package jolsrd.daemon.info;

import java.util.EnumSet;
import java.util.Set;

/** The parts of a reply, in the order in which olsrd writes them. */
enum Section {
    NEIGHBORS,
    LINKS,
    ROUTES,
    HNA,
    MID,
    TOPOLOGY,
    GATEWAYS,
    INTERFACES,
    TWO_HOP,
    SGW,
    PUD_POSITION,
    VERSION,
    CONFIG,
    PLUGINS,
    /** The settings in the syntax of olsrd.conf. It is left out if any other section is asked for. */
    OLSRD_CONF;

    /** Returns the sections of a name that both plugins know, or none. */
    static Set<Section> groupNamed(String name) {
        return switch (name) {
            case "all" -> EnumSet.range(NEIGHBORS, PLUGINS);
            case "runtime" -> EnumSet.range(NEIGHBORS, PUD_POSITION);
            case "startup" -> EnumSet.range(VERSION, PLUGINS);
            case "neighbours" -> EnumSet.of(NEIGHBORS, LINKS);
            default -> Set.of();
        };
    }
}
