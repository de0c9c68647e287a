package jolsrd.kernel.wifi;

import java.util.HexFormat;
import java.util.Optional;
import java.util.function.BiConsumer;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Subscription;

/** Tells when a Wi-Fi driver gives up on a station. */
public final class StationEvents implements Subscription.Listener {
    private static final int NL80211_CMD_DEL_STATION = 20;
    private static final int NL80211_ATTR_IFINDEX = 3;
    private static final int NL80211_ATTR_MAC = 6;

    private final BiConsumer<Integer, String> onStationRemoved;

    public StationEvents(BiConsumer<Integer, String> onStationRemoved) {
        this.onStationRemoved = onStationRemoved;
    }

    /**
     * Subscribes to the events, or returns empty on a kernel without Wi-Fi. {@code onStationRemoved} is called with the
     * device's index and the station's MAC address in hexadecimal.
     */
    public static Optional<Subscription> subscribe(BiConsumer<Integer, String> onStationRemoved)
            throws KernelException {
        try (Netlink netlink = Netlink.generic()) {
            Integer group = GenericFamily.named("nl80211", netlink)
                    .map(family -> family.groups().get("mlme"))
                    .orElse(null);
            return group == null
                    ? Optional.empty()
                    : Optional.of(Subscription.generic(group, new StationEvents(onStationRemoved)));
        }
    }

    @Override
    public void notified(NetlinkMessage message) {
        if (message.u8(0) == NL80211_CMD_DEL_STATION) {
            Attributes attributes = message.attributesAfter(GenericFamily.HEADER_BYTES);
            attributes
                    .bytes(NL80211_ATTR_MAC)
                    .ifPresent(mac -> onStationRemoved.accept(
                            attributes.u32(NL80211_ATTR_IFINDEX, 0),
                            HexFormat.of().formatHex(mac)));
        }
    }

    /** Ignores lost events, because probes and HELLOs also detect that a station is gone. */
    @Override
    public void overrun() {}
}
