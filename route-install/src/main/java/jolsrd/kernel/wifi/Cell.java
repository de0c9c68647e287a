package jolsrd.kernel.wifi;

/**
 * An ad-hoc cell, which 802.11 calls an IBSS.
 *
 * @param bssid the cell's BSSID in hexadecimal, without colons
 */
public record Cell(String ssid, int megahertz, String bssid) {
    /** Returns the frequency of an IEEE 802.11 channel in the 2.4 or 5 GHz band. */
    public static int megahertzOf(int channel) {
        return channel == 14 ? 2484 : channel < 14 ? 2407 + 5 * channel : 5000 + 5 * channel;
    }

    @Override
    public String toString() {
        return "'" + ssid.replaceAll("\\p{Cntrl}", "?") + "' on " + megahertz + " MHz with BSSID "
                + bssid.replaceAll("(..)(?!$)", "$1:");
    }
}
