package jolsrd.core.ext.qos;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.core.Capacity;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.Measurement;
import jolsrd.core.metric.LinkMeasurement;
import jolsrd.core.metric.LinkSensor;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.PerLinkState;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.Time;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Measures the bandwidth of our links. Each end tells the other what it has available, and both use the lower value,
 * because the proof of QOLSR's MPR2 needs both ends to agree.
 */
final class BandwidthSensor implements TlvExtension, LinkSensor {

    private static final class LinkBandwidth {
        private final BandwidthEstimate ours;
        private int theirs = Cost.UNMEASURED;

        LinkBandwidth(BandwidthEstimate ours) {
            this.ours = ours;
        }
    }

    private final Repositories sets;
    private final PerLinkState<LinkBandwidth> bandwidths;
    private Input.CapacitiesRead capacities = new Input.CapacitiesRead(Map.of(), Map.of());

    BandwidthSensor(Repositories sets) {
        this.sets = sets;
        this.bandwidths = new PerLinkState<>(
                sets.links(), link -> new LinkBandwidth(new BandwidthEstimate(capacities.of(link.id()), now())));
        sets.node().readings().observe(Input.CapacitiesRead.class, this::capacitiesRead);
    }

    private Time now() {
        return sets.node().clock().now();
    }

    private void capacitiesRead(Input.CapacitiesRead measurement) {
        capacities = measurement;
        for (Link link : sets.links().all()) {
            if (bandwidths.of(link).ours.update(measurement.of(link.id()), now())) {
                sets.node().notifyContentChanged();
            }
        }
    }

    @Override
    public int extraBytesPerLink() {
        return Integer.BYTES;
    }

    @Override
    public Object helloContent() {
        return sets.links().all().stream()
                .map(link -> bandwidths.of(link).ours.kilobits())
                .toList();
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        ByteBuffer value = out.add(
                TlvType.AVAILABLE_BANDWIDTHS, Integer.BYTES * part.addresses().size());
        part.addresses()
                .forEach(listed -> value.putInt(sets.linkListedAs(on, listed)
                        .map(link -> bandwidths.of(link).ours.kilobits())
                        .orElse(0)));
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        sets.positionOfLinkIn(part, link)
                .ifPresent(index -> bandwidths.of(link).theirs = values.find(
                                TlvType.AVAILABLE_BANDWIDTHS, (index + 1) * Integer.BYTES)
                        .map(list -> Math.max(1, list.getInt(index * Integer.BYTES)))
                        .orElse(Cost.UNMEASURED));
    }

    @Override
    public LinkMeasurement addTo(Link link, LinkMeasurement measurement) {
        return measurement.withKilobits(Math.min(bandwidths.of(link).ours.kilobits(), bandwidths.of(link).theirs));
    }

    /** Returns the order of QOLSR's MPR1: a tie between candidates goes to the widest link, and then the quickest. */
    Comparator<MprHeuristic.RatedCandidate> mprPreference() {
        return MprHeuristic.breakingTiesBy(Comparator.comparing(
                rated -> sets.bestLinkTo(rated.candidate().address()).cost(), Cost.WIDEST_FIRST.reversed()));
    }

    @Override
    public Stream<Measurement> measurements() {
        return sets.links().all().stream().flatMap(link -> {
            LinkBandwidth bandwidth = bandwidths.of(link);
            Capacity capacity = bandwidth.ours.lastCapacity();
            Address neighbor = link.address();
            return Stream.of(
                            new Measurement(
                                    neighbor,
                                    Measurement.Quantity.CAPACITY_MBIT,
                                    capacity.kilobits() / 1e3,
                                    capacity.source()),
                            new Measurement(
                                    neighbor, Measurement.Quantity.IDLE_SHARE, capacity.idle(), capacity.idleSource()),
                            new Measurement(
                                    neighbor,
                                    Measurement.Quantity.BANDWIDTH_MBIT,
                                    bandwidth.ours.kilobits() / 1e3,
                                    Measurement.Source.DERIVED),
                            new Measurement(
                                    neighbor,
                                    Measurement.Quantity.BANDWIDTH_MBIT,
                                    bandwidth.theirs / 1e3,
                                    Measurement.Source.HELLO))
                    .limit(bandwidth.theirs == Cost.UNMEASURED ? 3 : 4);
        });
    }
}
