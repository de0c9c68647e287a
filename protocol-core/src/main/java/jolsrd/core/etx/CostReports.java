package jolsrd.core.etx;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.Link;
import jolsrd.core.repository.Repositories;
import jolsrd.core.seam.Extension;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/** Advertises that we route by ETX and what our links cost, and records the costs of the nodes that do the same. */
public record CostReports(Repositories sets) implements Extension {
    private static final int METRIC = 1;
    private static final int COSTS = 3;
    private static final byte ETX = 1;

    @Override
    public void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {
        describe(
                part.addresses().stream()
                        .map(listed -> sets.linkListedAs(on, listed)
                                .filter(Link::isSymmetric)
                                .map(Link::cost)
                                .orElse(Cost.ONE_HOP))
                        .toList(),
                out);
    }

    @Override
    public void describeTc(Tc part, Tlvs.Builder out) {
        describe(
                part.neighbors().stream()
                        .map(address -> sets.bestLinkTo(address).cost())
                        .toList(),
                out);
    }

    private static void describe(List<Cost> costs, Tlvs.Builder out) {
        out.add(METRIC, 1).put(ETX);
        WireCost.write(out, COSTS, costs, Cost.ONE_HOP);
    }

    @Override
    public void helloDescribed(Link link, Hello part, Tlvs values) {
        costs(values, part.addresses().size())
                .ifPresentOrElse(
                        costs -> sets.neighbors().setCosts(link.neighbor(), part, costs),
                        () -> sets.neighbors().forgetCosts(link.neighbor()));
    }

    @Override
    public void tcDescribed(Address originator, Tc part, Tlvs values) {
        costs(values, part.neighbors().size())
                .ifPresentOrElse(
                        costs -> sets.topology().setCosts(originator, part, costs),
                        () -> sets.topology().forgetCosts(originator));
    }

    /** Empty if the sender routes by another metric. No link costs less than a hop, whatever it says. */
    private static Optional<IntFunction<Cost>> costs(Tlvs values, int count) {
        if (values.find(METRIC, 1).filter(metric -> metric.get() == ETX).isEmpty()) {
            return Optional.empty();
        }
        ByteBuffer list = values.find(COSTS, count * WireCost.BYTES).orElse(null);
        return Optional.of(index -> list == null || WireCost.at(list, index).isBelow(Cost.ONE_HOP)
                ? Cost.ONE_HOP
                : WireCost.at(list, index));
    }
}
