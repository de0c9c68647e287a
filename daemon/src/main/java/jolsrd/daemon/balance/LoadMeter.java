package jolsrd.daemon.balance;

import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import jolsrd.core.Capacity;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.SensorSettings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.sensor.CapacityMeter;
import jolsrd.daemon.uplink.Situation;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;

/** Measures the mesh interfaces, the uplink and the node's own traffic. */
final class LoadMeter implements AutoCloseable {
    private static final Duration SHORTEST_SAMPLE = Duration.ofSeconds(2);

    private final CapacityMeter capacities = new CapacityMeter();
    private Time last = Time.EXPIRED;
    private long counted;

    LoadMeter() throws KernelException {}

    /** Empty if the last was only just now. {@code demandBytes} is a counter, which may have been reset. */
    Optional<Input.LoadRead> read(Assignment now, Address home, long demandBytes) throws KernelException {
        Time time = Clocks.now();
        if (last.isAfter(time.minus(SHORTEST_SAMPLE))) {
            return Optional.empty();
        }
        long bits = 8 * (demandBytes >= counted ? demandBytes - counted : demandBytes);
        int demand =
                last.equals(Time.EXPIRED) ? 0 : (int) (bits / time.since(last).toMillis());
        last = time;
        counted = demandBytes;

        Optional<Device> uplink =
                now.settings().get(UplinkSettings.INTERFACE).flatMap(name -> Device.named(name, now.devices()));
        Map<InterfaceId, Capacity> all = capacities
                .read(
                        Stream.concat(now.meshDevices().stream(), uplink.stream())
                                .map(each -> new LocalInterface(
                                        new InterfaceId(each.index()),
                                        each.name(),
                                        home,
                                        each.mtu(),
                                        each.name().equals(Situation.TUNNEL)))
                                .toList(),
                        Map.of(),
                        now.settings().get(SensorSettings.BANDWIDTH))
                .ofInterfaces();
        Function<Device, Capacity> of = device -> all.getOrDefault(new InterfaceId(device.index()), Capacity.ASSUMED);
        return Optional.of(new Input.LoadRead(
                now.meshDevices().stream()
                        .map(of)
                        .min(Comparator.comparingDouble(Capacity::idle))
                        .orElse(Capacity.ASSUMED),
                uplink.map(of).orElse(Capacity.ASSUMED),
                demand));
    }

    @Override
    public void close() {
        capacities.close();
    }
}
