package jolsrd.daemon.setup;

import java.util.List;
import java.util.Set;
import jolsrd.daemon.config.RadioMode;

/**
 * A Wi-Fi interface of this machine, with all that decides whether the mesh should take it.
 *
 * @param connected whether it is connected to an access point
 * @param logins the addresses that have a connection to a server on this machine through the radio
 * @param obstacles the problems that only the operator can remove
 */
record FoundRadio(
        RadioState state, Set<RadioMode> modes, boolean connected, List<String> logins, List<String> obstacles) {
    String name() {
        return state.name();
    }
}
