package jolsrd.daemon.sensor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.Capacity;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Measurement;
import jolsrd.core.link.LinkId;
import jolsrd.core.time.Time;
import jolsrd.daemon.host.Clocks;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Load;
import jolsrd.kernel.device.Rates;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Radio;
import jolsrd.kernel.wifi.Station;
import jolsrd.kernel.wifi.Survey;
import jolsrd.kernel.wifi.Wifi;

/** Finds each interface's rate and idle share, from the best source that has an answer. */
public final class CapacityMeter implements AutoCloseable {
    private record Rate(int kilobits, Measurement.Source source) {}

    private record Sample(Time time, Load load, Optional<Survey> survey) {}

    private final Netlink route = Netlink.route();
    private final Netlink generic = Netlink.generic();
    private final Wifi wifi = new Wifi();
    private Map<InterfaceId, Sample> lastSamples = Map.of();

    public CapacityMeter() throws KernelException {}

    /**
     * Measures the interfaces and their links. {@code configured} holds the rates in kbit/s that the operator has set,
     * by interface name.
     */
    public Input.CapacitiesRead read(
            List<LocalInterface> interfaces, Map<LinkId, Station> stations, Map<String, Integer> configured)
            throws KernelException {
        Map<InterfaceId, Sample> samples = new HashMap<>();
        Map<InterfaceId, Capacity> ofInterfaces = new HashMap<>();
        Map<LinkId, Capacity> ofLinks = new HashMap<>();
        for (LocalInterface each : interfaces) {
            InterfaceId id = each.id();
            Optional<Radio> radio = wifi.radio(id.index());
            Sample now = new Sample(Clocks.now(), Load.of(id.index(), route), radio.flatMap(wifi::survey));
            Sample before = lastSamples.getOrDefault(id, now);
            Rate rate = rateOf(each, configured);
            samples.put(id, now);
            ofInterfaces.put(id, capacity(rate, before, now, radio.isPresent()));
            stations.forEach((link, station) -> station.kilobits().stream()
                    .filter(kilobits -> link.on().equals(id) && prefersStationRate(rate, kilobits))
                    .forEach(kilobits -> ofLinks.put(
                            link, capacity(new Rate(kilobits, Measurement.Source.STATION), before, now, true))));
        }
        lastSamples = samples;
        return new Input.CapacitiesRead(ofInterfaces, ofLinks);
    }

    private static boolean prefersStationRate(Rate rate, int stationKilobits) {
        return rate.source() != Measurement.Source.SETTING
                && (rate.source() != Measurement.Source.QDISC || stationKilobits < rate.kilobits());
    }

    private Rate rateOf(LocalInterface local, Map<String, Integer> configured) throws KernelException {
        Integer set = configured.get(local.name());
        if (set != null) {
            return new Rate(set, Measurement.Source.SETTING);
        }
        Optional<Integer> shaped = Rates.shaping(local.id().index(), route);
        if (shaped.isPresent()) {
            return new Rate(shaped.get(), Measurement.Source.QDISC);
        }
        return Rates.speed(local.id().index(), generic)
                .filter(unused -> !local.isTunnel())
                .map(speed -> new Rate(speed, Measurement.Source.ETHTOOL))
                .orElse(new Rate(Capacity.ASSUMED.kilobits(), Measurement.Source.ASSUMED));
    }

    private static Capacity capacity(Rate rate, Sample before, Sample now, boolean halfDuplex) {
        Optional<Double> surveyed =
                now.survey().flatMap(survey -> before.survey().flatMap(survey::busyShareSince));
        long sent = now.load().bytesSent() - before.load().bytesSent();
        long received = now.load().bytesReceived() - before.load().bytesReceived();
        double bits = 8.0 * (halfDuplex ? sent + received : Math.max(sent, received));
        double busy = surveyed.orElse(bits
                / rate.kilobits()
                / Math.max(1, now.time().since(before.time()).toMillis()));
        return new Capacity(
                rate.kilobits(),
                rate.source(),
                Math.max(0, Math.min(1, 1 - busy)),
                surveyed.isPresent() ? Measurement.Source.SURVEY : Measurement.Source.COUNTERS);
    }

    @Override
    public void close() {
        wifi.close();
        generic.close();
        route.close();
    }
}
