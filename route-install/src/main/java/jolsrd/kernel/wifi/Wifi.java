package jolsrd.kernel.wifi;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.GenericFamily;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/** Queries and configures Wi-Fi drivers over nl80211. Only one thread may use an instance. */
public final class Wifi implements AutoCloseable {
    private static final int NL80211_CMD_GET_WIPHY = 1;
    private static final int NL80211_CMD_GET_INTERFACE = 5;
    private static final int NL80211_CMD_SET_INTERFACE = 6;
    private static final int NL80211_CMD_GET_STATION = 17;
    private static final int NL80211_CMD_GET_MESH_CONFIG = 28;
    private static final int NL80211_CMD_GET_SCAN = 32;
    private static final int NL80211_CMD_JOIN_IBSS = 43;
    private static final int NL80211_CMD_LEAVE_IBSS = 44;
    private static final int NL80211_CMD_GET_SURVEY = 50;
    private static final int NL80211_CMD_SET_POWER_SAVE = 61;
    private static final int NL80211_CMD_GET_POWER_SAVE = 62;
    private static final int NL80211_CMD_JOIN_MESH = 68;
    private static final int NL80211_CMD_LEAVE_MESH = 69;
    private static final int NL80211_ATTR_MAC = 6;
    private static final int NL80211_ATTR_MESH_ID = 24;
    private static final int NL80211_ATTR_SUPPORTED_IFTYPES = 32;
    private static final int NL80211_ATTR_MESH_CONFIG = 35;
    private static final int NL80211_ATTR_WIPHY_CHANNEL_TYPE = 39;
    private static final int NL80211_ATTR_FREQ_FIXED = 60;
    private static final int NL80211_ATTR_PS_STATE = 93;
    private static final int NL80211_ATTR_MCAST_RATE = 107;
    private static final int NL80211_ATTR_SOFTWARE_IFTYPES = 121;
    private static final int NL80211_IFTYPE_MONITOR = 6;
    private static final int NL80211_ATTR_SPLIT_WIPHY_DUMP = 174;
    private static final int NL80211_CHAN_HT20 = 1;
    private static final int NL80211_MESHCONF_FORWARDING = 19;
    private static final int NL80211_MESHCONF_NOLEARN = 30;

    private final Netlink netlink = Netlink.generic();
    private Optional<GenericFamily> family = Optional.empty();

    public Wifi() throws KernelException {}

    /** Returns the radio of a device, or empty if the device is not a Wi-Fi interface. */
    public Optional<Radio> radio(int device) throws KernelException {
        family = GenericFamily.named("nl80211", netlink); // not cached: it is loaded with the first driver
        return family.isEmpty()
                ? Optional.empty()
                : netlink.dump("radios", family.get().request(NL80211_CMD_GET_INTERFACE), Radio::parse).stream()
                        .filter(each -> each.device() == device)
                        .findFirst();
    }

    public boolean supportsAdHoc(Radio radio) throws KernelException {
        return listsMode(radio, NL80211_ATTR_SUPPORTED_IFTYPES, Radio.NL80211_IFTYPE_ADHOC);
    }

    public boolean supportsMeshPoint(Radio radio) throws KernelException {
        return listsMode(radio, NL80211_ATTR_SUPPORTED_IFTYPES, Radio.NL80211_IFTYPE_MESH_POINT);
    }

    /**
     * Detects mac80211 by its monitor mode, which it offers in software. A driver whose firmware implements the MAC
     * layer does not offer that.
     */
    private boolean usesMac80211(Radio radio) {
        try {
            return listsMode(radio, NL80211_ATTR_SOFTWARE_IFTYPES, NL80211_IFTYPE_MONITOR);
        } catch (KernelException e) {
            return false;
        }
    }

    private boolean listsMode(Radio radio, int list, int mode) throws KernelException {
        return netlink.dump(
                        "a radio's modes",
                        request(NL80211_CMD_GET_WIPHY, radio).attribute(NL80211_ATTR_SPLIT_WIPHY_DUMP, new byte[0]),
                        message -> Optional.of(message.attributesAfter(GenericFamily.HEADER_BYTES)
                                .nested(list)
                                .has(mode)))
                .contains(true);
    }

    /** Switches the radio to ad-hoc mode. The device must be down. */
    public void makeAdHoc(Radio radio) throws KernelException {
        setMode(radio, Radio.NL80211_IFTYPE_ADHOC);
    }

    /** Switches the radio to the mode of IEEE 802.11s. The device must be down. */
    public void makeMeshPoint(Radio radio) throws KernelException {
        setMode(radio, Radio.NL80211_IFTYPE_MESH_POINT);
    }

    /** Switches the radio to a mode that {@link Radio#mode} has returned. The device must be down. */
    public void setMode(Radio radio, int mode) throws KernelException {
        netlink.demand(
                "change the radio's mode",
                request(NL80211_CMD_SET_INTERFACE, radio).attribute(Radio.NL80211_ATTR_IFTYPE, mode));
    }

    /**
     * Joins a cell, with 802.11n rates if the driver supports them. A radio that is a mesh point joins the 802.11s mesh
     * whose ID is the cell's SSID. The device must be up.
     */
    public void join(Radio radio, Cell cell) throws KernelException {
        join(radio, cell, 0);
    }

    /**
     * Joins a cell, and sets the rate for broadcasts in Mbit/s. Returns false if the radio lacks that rate and has
     * joined without setting it. Some drivers accept a rate and then ignore it.
     */
    public boolean join(Radio radio, Cell cell, int broadcastMegabits) throws KernelException {
        leave(radio);
        Supplier<Request> withRate =
                () -> joinRequest(radio, cell).attribute(NL80211_ATTR_MCAST_RATE, 10 * broadcastMegabits);
        if (broadcastMegabits != 0 && (tryExecute(withHt20(withRate.get())) || tryExecute(withRate.get()))) {
            return true;
        }
        if (!tryExecute(withHt20(joinRequest(radio, cell)))) {
            netlink.demand("join " + cell, joinRequest(radio, cell));
        }
        return false;
    }

    private static Request withHt20(Request joining) {
        return joining.attribute(NL80211_ATTR_WIPHY_CHANNEL_TYPE, NL80211_CHAN_HT20);
    }

    private void leave(Radio radio) throws KernelException {
        netlink.execute(List.of(request(radio.isMeshPoint() ? NL80211_CMD_LEAVE_MESH : NL80211_CMD_LEAVE_IBSS, radio)));
    }

    private boolean tryExecute(Request request) throws KernelException {
        return netlink.execute(List.of(request)).get(0).isSuccess();
    }

    private Request joinRequest(Radio radio, Cell cell) {
        return radio.isMeshPoint() ? joinMeshRequest(radio, cell) : joinIbssRequest(radio, cell);
    }

    /**
     * Turns off the forwarding of 802.11s, which would hide the real hops from the routing daemon. With NOLEARN, Linux
     * 5.9 and later also send to a peer directly, instead of first broadcasting a request for a path to it.
     */
    private Request joinMeshRequest(Radio radio, Cell cell) {
        return request(NL80211_CMD_JOIN_MESH, radio)
                .attribute(NL80211_ATTR_MESH_ID, cell.ssid().getBytes(StandardCharsets.UTF_8))
                .attribute(Radio.NL80211_ATTR_WIPHY_FREQ, cell.megahertz())
                .attribute(
                        NL80211_ATTR_MESH_CONFIG,
                        Request.nested()
                                .attribute(NL80211_MESHCONF_FORWARDING, new byte[] {0})
                                .attribute(NL80211_MESHCONF_NOLEARN, new byte[] {1}));
    }

    private Request joinIbssRequest(Radio radio, Cell cell) {
        return request(NL80211_CMD_JOIN_IBSS, radio)
                .attribute(Radio.NL80211_ATTR_SSID, cell.ssid().getBytes(StandardCharsets.UTF_8))
                .attribute(Radio.NL80211_ATTR_WIPHY_FREQ, cell.megahertz())
                .attribute(NL80211_ATTR_FREQ_FIXED, new byte[0])
                .attribute(NL80211_ATTR_MAC, HexFormat.of().parseHex(cell.bssid()));
    }

    /** Whether a mesh point forwards other stations' frames. One that is in no mesh reports the default, true. */
    public boolean forwardsFrames(Radio radio) {
        return emptyOnError(() -> netlink.ask(
                        "read the settings of 802.11s",
                        request(NL80211_CMD_GET_MESH_CONFIG, radio),
                        message -> message.attributesAfter(GenericFamily.HEADER_BYTES)
                                .nested(NL80211_ATTR_MESH_CONFIG)
                                .struct(NL80211_MESHCONF_FORWARDING, 1)
                                .map(flag -> flag.get(0) != 0)))
                .contains(true);
    }

    /**
     * Whether the radio really saves power. In ad-hoc mode and as a mesh point mac80211 ignores the power-save flag,
     * but it still reports the flag and refuses to change it.
     */
    public boolean savesPower(Radio radio) {
        return hasPowerSaveFlag(radio) && !((radio.isAdHoc() || radio.isMeshPoint()) && usesMac80211(radio));
    }

    private boolean hasPowerSaveFlag(Radio radio) {
        return emptyOnError(() -> netlink.ask(
                        "read power saving",
                        request(NL80211_CMD_GET_POWER_SAVE, radio),
                        message -> Optional.of(message.attributesAfter(GenericFamily.HEADER_BYTES)
                                .u32(NL80211_ATTR_PS_STATE, 0))))
                .contains(1);
    }

    public void stopSavingPower(Radio radio) throws KernelException {
        netlink.demand(
                "turn power saving off",
                request(NL80211_CMD_SET_POWER_SAVE, radio).attribute(NL80211_ATTR_PS_STATE, 0),
                Errno.EOPNOTSUPP);
    }

    public List<Station> stations(Radio radio) {
        return emptyOnError(() -> netlink.dump("stations", request(NL80211_CMD_GET_STATION, radio), Station::parse));
    }

    public Optional<Survey> survey(Radio radio) {
        return emptyOnError(() -> netlink.dump("channels", request(NL80211_CMD_GET_SURVEY, radio), Survey::parse))
                .stream()
                .findFirst();
    }

    /**
     * Returns the cells that the radio has already heard. It does not scan, since a scan would take the radio off its
     * channel.
     */
    public List<Beacon> beacons(Radio radio) {
        return emptyOnError(() -> netlink.dump("cells", request(NL80211_CMD_GET_SCAN, radio), Beacon::parse));
    }

    private interface DriverQuery<T> {
        List<T> ask() throws KernelException;
    }

    /** Treats any error as an empty answer. Drivers differ in what they support, and in the error that they return. */
    private static <T> List<T> emptyOnError(DriverQuery<T> query) {
        try {
            return query.ask();
        } catch (KernelException e) {
            return List.of();
        }
    }

    private Request request(int command, Radio radio) {
        return family.orElseThrow().request(command).attribute(Radio.NL80211_ATTR_IFINDEX, radio.device());
    }

    @Override
    public void close() {
        netlink.close();
    }
}
