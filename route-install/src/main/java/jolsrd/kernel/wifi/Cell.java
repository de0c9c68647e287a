package jolsrd.kernel.wifi;

/**
 * An ad-hoc cell, which 802.11 calls an IBSS, or a mesh of 802.11s.
 *
 * @param ssid the cell's SSID, or the mesh's ID
 * @param bssid the cell's BSSID in hexadecimal, without colons; empty for a mesh, which has none
 */
public record Cell(String ssid, int megahertz, String bssid) {
    /** Returns the frequency of an IEEE 802.11 channel in the 2.4 or 5 GHz band. */
    public static int megahertzOf(int channel) {
        return channel == 14 ? 2484 : channel < 14 ? 2407 + 5 * channel : 5000 + 5 * channel;
    }

    @Override
    public String toString() {
        return "'" + ssid.replaceAll("\\p{Cntrl}", "?") + "' on " + megahertz + " MHz"
                + (bssid.isEmpty() ? " by 802.11s" : " with BSSID " + bssid.replaceAll("(..)(?!$)", "$1:"));
    }
}
