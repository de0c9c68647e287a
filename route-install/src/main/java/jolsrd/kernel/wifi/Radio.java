package jolsrd.kernel.wifi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.SysFs;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.NetlinkMessage;

/**
 * A Wi-Fi interface.
 *
 * @param ssid the SSID of the network that the interface has joined or is looking for; empty if there is none
 */
public record Radio(int device, int phy, int mode, String ssid, int megahertz) {
    static final int NL80211_IFTYPE_ADHOC = 1;
    static final int NL80211_IFTYPE_MESH_POINT = 7;
    static final int NL80211_ATTR_WIPHY = 1;
    static final int NL80211_ATTR_IFINDEX = 3;
    static final int NL80211_ATTR_IFTYPE = 5;
    static final int NL80211_ATTR_WIPHY_FREQ = 38;
    static final int NL80211_ATTR_SSID = 52;

    private static final int NL80211_IFTYPE_STATION = 2;

    public static Optional<Radio> parse(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(GenericFamily.HEADER_BYTES);
        return Optional.of(new Radio(
                attributes.u32(NL80211_ATTR_IFINDEX, 0),
                attributes.u32(NL80211_ATTR_WIPHY, 0),
                attributes.u32(NL80211_ATTR_IFTYPE, 0),
                attributes.string(NL80211_ATTR_SSID).orElse(""),
                attributes.u32(NL80211_ATTR_WIPHY_FREQ, 0)));
    }

    public boolean isAdHoc() {
        return mode == NL80211_IFTYPE_ADHOC;
    }

    /** Whether the interface is in the mode of IEEE 802.11s. */
    public boolean isMeshPoint() {
        return mode == NL80211_IFTYPE_MESH_POINT;
    }

    /** Whether the interface is in the mode for joining an access point. */
    public boolean isClient() {
        return mode == NL80211_IFTYPE_STATION;
    }

    /** Whether rfkill blocks the radio: by software if {@code kind} is "soft", and by a switch if it is "hard". */
    public boolean isBlocked(String kind) {
        return rfkillSwitches().stream()
                .anyMatch(each -> SysFs.read(each.resolve(kind)).equals("1"));
    }

    /** Sets or lifts rfkill's software block. */
    public void setBlocked(boolean blocked) throws IOException {
        for (Path each : rfkillSwitches()) {
            Files.writeString(each.resolve("soft"), blocked ? "1" : "0");
        }
    }

    private List<Path> rfkillSwitches() {
        try (Stream<Path> all = Files.list(Path.of("/sys/class/rfkill"))) {
            return all.filter(each -> SysFs.read(each.resolve("device/index")).equals(Integer.toString(phy))
                            && SysFs.read(each.resolve("type")).equals("wlan"))
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }
}
