package jolsrd.kernel.wifi;

import java.util.Optional;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.NetlinkMessage;

/** How long a radio has been on its channel, and for how much of that time the channel was busy. */
public record Survey(long millis, long busyMillis) {
    private static final int NL80211_ATTR_SURVEY_INFO = 84;
    private static final int NL80211_SURVEY_INFO_IN_USE = 3;
    private static final int NL80211_SURVEY_INFO_TIME = 4;
    private static final int NL80211_SURVEY_INFO_TIME_BUSY = 5;

    /** Empty for another channel, and where the driver does not count. */
    public static Optional<Survey> parse(NetlinkMessage message) {
        Attributes info = message.attributesAfter(GenericFamily.HEADER_BYTES).nested(NL80211_ATTR_SURVEY_INFO);
        return info.has(NL80211_SURVEY_INFO_IN_USE) && info.has(NL80211_SURVEY_INFO_TIME_BUSY)
                ? Optional.of(new Survey(info.u64(NL80211_SURVEY_INFO_TIME), info.u64(NL80211_SURVEY_INFO_TIME_BUSY)))
                : Optional.empty();
    }

    /** Empty if the counters have stood still or been reset. */
    public Optional<Double> busyShareSince(Survey before) {
        return millis > before.millis && busyMillis >= before.busyMillis
                ? Optional.of((double) (busyMillis - before.busyMillis) / (millis - before.millis))
                : Optional.empty();
    }
}
