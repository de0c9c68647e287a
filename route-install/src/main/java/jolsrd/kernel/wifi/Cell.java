package jolsrd.kernel.wifi;

/**
 * An ad-hoc cell.
 *
 * @param bssid in hexadecimal, without colons
 */
public record Cell(String ssid, int megahertz, String bssid) {
    /** IEEE 802.11's channels of the 2.4 and 5 GHz bands. */
    public static int megahertzOf(int channel) {
        return channel == 14 ? 2484 : channel < 14 ? 2407 + 5 * channel : 5000 + 5 * channel;
    }

    @Override
    public String toString() {
        return "'" + ssid.replaceAll("\\p{Cntrl}", "?") + "' on " + megahertz + " MHz with BSSID "
                + bssid.replaceAll("(..)(?!$)", "$1:");
    }
}
