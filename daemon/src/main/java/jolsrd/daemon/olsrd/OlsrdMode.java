package jolsrd.daemon.olsrd;

import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * The few options that decide what the others mean.
 *
 * @param algorithm the link-quality algorithm in lower case, or empty at LinkQualityLevel 0
 */
record OlsrdMode(Family family, Optional<String> algorithm, boolean hysteresis) {
    boolean hasLinkQuality() {
        return algorithm.isPresent();
    }

    /** Whether the algorithm gives a cable a lower cost than a radio link. */
    boolean favorsCables() {
        return algorithm.filter(name -> name.matches("etx_ffeth(_nl80211)?")).isPresent();
    }

    boolean usesAging() {
        return algorithm.filter(name -> name.matches("etx_float|etx_fpm")).isPresent();
    }

    /** Returns the address of all zeros, which in olsrd's options stands for any address or for the default. */
    Address anyAddress() {
        return Address.netmask(family, 0);
    }
}
