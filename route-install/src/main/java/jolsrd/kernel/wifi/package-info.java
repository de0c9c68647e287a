/** Wi-Fi radios, over nl80211. */
@NullMarked
package jolsrd.kernel.wifi;

import org.jspecify.annotations.NullMarked;
