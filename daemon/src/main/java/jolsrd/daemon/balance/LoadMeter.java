package jolsrd.daemon.balance;

import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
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
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.sensor.CapacityMeter;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** Measures the mesh interfaces, the uplink and the node's own traffic. */
final class LoadMeter implements AutoCloseable {
    private static final Duration SHORTEST_SAMPLE = Duration.ofSeconds(2);

    private final CapacityMeter capacities = new CapacityMeter();
    private Time lastReadAt = Time.EXPIRED;
    private final Map<Family, Long> lastByteCounts = new EnumMap<>(Family.class);

    LoadMeter() throws KernelException {}

    /** Returns a reading for each running family, or none if the last readings were taken too recently. */
    Map<Family, Input.LoadRead> read(BalancingInputs inputs, Firewall firewall) throws KernelException {
        Time time = Clocks.now();
        if (lastReadAt.isAfter(time.minus(SHORTEST_SAMPLE))) {
            return Map.of();
        }
        Address mainAddress = inputs.mainAddresses().get(0);
        Optional<Device> uplink =
                inputs.settings().get(UplinkSettings.INTERFACE).flatMap(name -> Device.named(name, inputs.devices()));
        Map<InterfaceId, Capacity> all = capacities
                .read(
                        Stream.concat(inputs.meshDevices().stream(), uplink.stream())
                                .map(each -> new LocalInterface(
                                        new InterfaceId(each.index()),
                                        each.name(),
                                        mainAddress,
                                        each.mtu(),
                                        each.name().equals(DeviceNames.TUNNEL)))
                                .toList(),
                        Map.of(),
                        inputs.settings().get(SensorSettings.BANDWIDTH))
                .ofInterfaces();
        Function<Device, Capacity> capacityOf =
                device -> all.getOrDefault(new InterfaceId(device.index()), Capacity.ASSUMED);
        Capacity radio = inputs.meshDevices().stream()
                .map(capacityOf)
                .min(Comparator.comparingDouble(Capacity::idle))
                .orElse(Capacity.ASSUMED);
        Map<Family, Input.LoadRead> readings = new EnumMap<>(Family.class);
        for (Address each : inputs.mainAddresses()) {
            int demand = kilobitsSinceLast(each.family(), firewall, time);
            readings.put(
                    each.family(),
                    new Input.LoadRead(radio, uplink.map(capacityOf).orElse(Capacity.ASSUMED), demand));
        }
        lastReadAt = time;
        return readings;
    }

    /** Returns the node's own Internet traffic since the last reading, in kbit/s. The counter may have been reset. */
    private int kilobitsSinceLast(Family family, Firewall firewall, Time time) throws KernelException {
        long total = firewall.bytesCounted(BalancingRuleset.counterOf(family));
        Long before = lastByteCounts.put(family, total);
        if (before == null || lastReadAt.equals(Time.EXPIRED)) {
            return 0;
        }
        return (int) (8
                * (total >= before ? total - before : total)
                / time.since(lastReadAt).toMillis());
    }

    @Override
    public void close() {
        capacities.close();
    }
}
