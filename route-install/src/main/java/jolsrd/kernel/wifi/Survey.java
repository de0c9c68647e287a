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

    /** Parses a survey. Returns empty for a channel that is not in use, or if the driver reports no busy time. */
    public static Optional<Survey> parse(NetlinkMessage message) {
        Attributes info = message.attributesAfter(GenericFamily.HEADER_BYTES).nested(NL80211_ATTR_SURVEY_INFO);
        return info.has(NL80211_SURVEY_INFO_IN_USE) && info.has(NL80211_SURVEY_INFO_TIME_BUSY)
                ? Optional.of(new Survey(info.u64(NL80211_SURVEY_INFO_TIME), info.u64(NL80211_SURVEY_INFO_TIME_BUSY)))
                : Optional.empty();
    }

    /**
     * Returns the share of the time since an earlier survey for which the channel was busy. Returns empty if the
     * counters have not advanced or have been reset.
     */
    public Optional<Double> busyShareSince(Survey before) {
        return millis > before.millis && busyMillis >= before.busyMillis
                ? Optional.of((double) (busyMillis - before.busyMillis) / (millis - before.millis))
                : Optional.empty();
    }
}
