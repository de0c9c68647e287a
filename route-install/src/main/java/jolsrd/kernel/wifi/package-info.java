/**
 * Queries and configures Wi-Fi radios over nl80211: ad-hoc cells, power saving, stations and channel load.
 *
 * <p>Read {@link Wifi} first.
 */
@NullMarked
package jolsrd.kernel.wifi;

import org.jspecify.annotations.NullMarked;
