package jolsrd.daemon.setup;

import java.util.List;

/**
 * What an undo gives back to a radio.
 *
 * @param mode the interface type of nl80211
 * @param blocked whether rfkill blocks the radio in software
 */
record RadioState(String name, int mode, boolean up, boolean blocked, List<String> addresses) {}
