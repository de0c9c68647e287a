package jolsrd.kernel.wifi;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.NetlinkMessage;

/** An ad-hoc cell that a radio has heard, and whether the radio has joined it. */
public record Beacon(Cell cell, boolean joined) {
    private static final int NL80211_ATTR_BSS = 47;
    private static final int NL80211_BSS_BSSID = 1;
    private static final int NL80211_BSS_FREQUENCY = 2;
    private static final int NL80211_BSS_CAPABILITY = 5;
    private static final int NL80211_BSS_INFORMATION_ELEMENTS = 6;
    private static final int NL80211_BSS_STATUS = 9;
    private static final int CAPABILITY_IBSS = 2;

    /** Parses a scan result. Returns empty if it is not an ad-hoc cell, such as for an access point. */
    public static Optional<Beacon> parse(NetlinkMessage message) {
        Attributes bss = message.attributesAfter(GenericFamily.HEADER_BYTES).nested(NL80211_ATTR_BSS);
        boolean adHoc = bss.struct(NL80211_BSS_CAPABILITY, Short.BYTES)
                .filter(bits -> (bits.getChar(0) & CAPABILITY_IBSS) != 0)
                .isPresent();
        // The SSID is the first information element, and has the element id 0.
        String ssid = bss.bytes(NL80211_BSS_INFORMATION_ELEMENTS)
                .filter(all -> all.length >= 2 && all[0] == 0 && all[1] >= 0 && all[1] <= all.length - 2)
                .map(all -> new String(all, 2, all[1], StandardCharsets.UTF_8))
                .orElse("");
        return bss.bytes(NL80211_BSS_BSSID)
                .filter(bssid -> adHoc)
                .map(bssid -> new Beacon(
                        new Cell(
                                ssid,
                                bss.u32(NL80211_BSS_FREQUENCY, 0),
                                HexFormat.of().formatHex(bssid)),
                        bss.has(NL80211_BSS_STATUS)));
    }
}
