package jolsrd.kernel.wifi;

import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.NetlinkMessage;

/**
 * The signal strength and transmit rate that a Wi-Fi driver reports for a neighbor's radio. Some drivers report
 * neither.
 *
 * @param mac the neighbor's MAC address in hexadecimal
 */
public record Station(String mac, OptionalInt signalDbm, OptionalInt kilobits) {
    private static final int NL80211_ATTR_MAC = 6;
    private static final int NL80211_ATTR_STA_INFO = 21;
    private static final int NL80211_STA_INFO_INACTIVE_TIME = 1;
    private static final int NL80211_STA_INFO_SIGNAL = 7;
    private static final int NL80211_STA_INFO_TX_BITRATE = 8;
    private static final int NL80211_RATE_INFO_BITRATE32 = 5;

    public static Optional<Station> parse(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(GenericFamily.HEADER_BYTES);
        Attributes info = attributes.nested(NL80211_ATTR_STA_INFO);
        // brcmfmac, the Raspberry Pi's driver, reports the values of the whole interface for every ad-hoc station. We
        // detect this by the missing inactive time, which every driver with values for each station reports.
        boolean isPerStation = info.has(NL80211_STA_INFO_INACTIVE_TIME);
        return attributes
                .bytes(NL80211_ATTR_MAC)
                .map(mac -> new Station(
                        HexFormat.of().formatHex(mac),
                        isPerStation ? signalIn(info) : OptionalInt.empty(),
                        isPerStation ? kilobitsIn(info) : OptionalInt.empty()));
    }

    private static OptionalInt signalIn(Attributes info) {
        return info.struct(NL80211_STA_INFO_SIGNAL, 1).stream()
                .mapToInt(value -> value.get(0))
                .filter(dbm -> dbm < 0)
                .findFirst();
    }

    private static OptionalInt kilobitsIn(Attributes info) {
        return IntStream.of(info.nested(NL80211_STA_INFO_TX_BITRATE).u32(NL80211_RATE_INFO_BITRATE32, 0) * 100)
                .filter(rate -> rate > 0)
                .findFirst();
    }
}
