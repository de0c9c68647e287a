package jolsrd.core.metric;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/** Advertises our metric and our links' costs, and records the costs from nodes that use the same metric. */
public record CostReports(Repositories sets) implements TlvExtension {

    private byte metricCode() {
        return switch (sets.node().parameters().metric()) {
            case ETX -> 1;
            case DELAY -> 2;
            case WIDEST -> 3;
            // Hop count with penalties has its own code, so that it is not mistaken for pure hop count.
            case HOPS -> (byte) (sets.node().parameters().weighsCosts() ? 4 : 0);
        };
    }

    @Override
    public int extraBytesPerLink() {
        return sets.node().parameters().measuresBandwidth() ? Integer.BYTES : 0;
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        writeCosts(
                part.addresses().stream()
                        .map(listed -> sets.linkListedAs(on, listed)
                                .filter(Link::isSymmetric)
                                .map(link -> sets.bestLinkTo(link.neighbor()).cost())
                                .orElse(Cost.ONE_HOP))
                        .toList(),
                out);
    }

    @Override
    public void writeTcTlvs(Tc part, Tlvs.Builder out) {
        writeCosts(
                part.neighbors().stream()
                        .map(address -> sets.bestLinkTo(address).cost())
                        .toList(),
                out);
    }

    private void writeCosts(List<Cost> costs, Tlvs.Builder out) {
        out.add(TlvType.METRIC, 1).put(metricCode());
        WireCost.write(out, TlvType.COSTS, costs, Cost.ONE_HOP);
        if (sets.node().parameters().measuresBandwidth()) {
            ByteBuffer value = out.add(TlvType.BANDWIDTHS, Integer.BYTES * costs.size());
            costs.forEach(cost -> value.putInt(cost.kilobits()));
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        readCosts(values, part.addresses().size())
                .ifPresentOrElse(
                        costs -> sets.neighbors().setCosts(link.neighbor(), part, costs),
                        () -> sets.neighbors().forgetCosts(link.neighbor()));
        // A HELLO is at least as new as its sender's last TC, so its costs replace those of the TC.
        Neighbor neighbor = sets.neighbors().find(link.neighbor());
        if (neighbor != null) {
            sets.neighbors().reachedThrough(neighbor).forEach((target, cost) -> {
                if (cost.isFinite()) {
                    sets.topology().setCost(neighbor.address(), target, cost);
                }
            });
        }
    }

    @Override
    public void readTcTlvs(Address originator, Tc part, Tlvs values) {
        readCosts(values, part.neighbors().size())
                .ifPresentOrElse(
                        costs -> sets.topology().setCosts(originator, part, costs),
                        () -> sets.topology().forgetCosts(originator));
    }

    /**
     * Returns the cost of each listed link by its index, or empty if the sender routes by another metric. A reported
     * cost below one hop is raised to one hop.
     */
    private Optional<IntFunction<Cost>> readCosts(Tlvs values, int count) {
        if (values.find(TlvType.METRIC, 1)
                .filter(theirs -> theirs.get() == metricCode())
                .isEmpty()) {
            return Optional.empty();
        }
        ByteBuffer list = values.find(TlvType.COSTS, count * WireCost.BYTES).orElse(null);
        ByteBuffer bandwidths =
                values.find(TlvType.BANDWIDTHS, count * Integer.BYTES).orElse(null);
        return Optional.of(index -> {
            Cost cost = list == null || WireCost.at(list, index).isBelow(Cost.ONE_HOP)
                    ? Cost.ONE_HOP
                    : WireCost.at(list, index);
            return bandwidths == null ? cost : cost.withKilobits(Math.max(1, bandwidths.getInt(index * Integer.BYTES)));
        });
    }
}
