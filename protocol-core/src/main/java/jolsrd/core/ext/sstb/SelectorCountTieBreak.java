package jolsrd.core.ext.sstb;

import java.util.Comparator;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.Measurement;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * The SSTB rule for MPR selection: a tie goes to the neighbor that already has the most MPR selectors, so that fewer
 * nodes are MPRs.
 */
public final class SelectorCountTieBreak implements TlvExtension {

    private final NeighborSet neighbors;
    private final PerNeighborState<Integer> selectorCounts;

    public SelectorCountTieBreak(Repositories sets) {
        this.neighbors = sets.neighbors();
        this.selectorCounts = new PerNeighborState<>(sets.node(), neighbors);
    }

    public Comparator<MprHeuristic.RatedCandidate> mprPreference() {
        return MprHeuristic.breakingTiesBy(Comparator.comparingInt(
                rated -> selectorCounts.find(rated.candidate().address()).orElse(0)));
    }

    @Override
    public Integer helloContent() {
        return (int) neighbors.all().stream().filter(Neighbor::isMprSelector).count();
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        out.add(TlvType.SELECTOR_COUNT, Short.BYTES).putShort(helloContent().shortValue());
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        selectorCounts.set(
                link.neighbor(),
                values.find(TlvType.SELECTOR_COUNT, Short.BYTES).map(value -> (int) value.getChar()));
    }

    @Override
    public Stream<Measurement> measurements() {
        return selectorCounts.all().entrySet().stream()
                .map(each -> new Measurement(
                        each.getKey(), Measurement.Quantity.SELECTORS, each.getValue(), Measurement.Source.HELLO));
    }
}
