package jolsrd.daemon.multicast;

import java.util.List;
import java.util.Set;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * Everything that the multicast thread needs to know.
 *
 * @param interfaces those on which OLSR runs, once for each address family
 * @param selectors the links whose packets this node relays
 */
public record MulticastInputs(Configuration settings, List<LocalInterface> interfaces, Set<LinkId> selectors) {
    public static boolean isEnabled(Configuration settings) {
        return !settings.get(MulticastSettings.GROUPS).isEmpty();
    }

    List<Prefix> groups(Family family) {
        return settings.get(MulticastSettings.GROUPS).stream()
                .filter(group -> group.family() == family)
                .toList();
    }

    int olsrPort() {
        return settings.get(Settings.PORT);
    }
}
