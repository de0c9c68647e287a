package jolsrd.core.delivery;

import java.util.Comparator;
import jolsrd.core.InterfaceId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Tells neighbors how fast we find our links changing, and collects what they find. One node's links give only a few
 * packets a second, so alone it would notice late that the people around it have begun to move.
 */
public final class VolatilityReports implements TlvExtension {

    private final VolatilityDetector detector;
    private final PerNeighborState<Volatility> reports;

    public VolatilityReports(LocalNode node, NeighborSet neighbors, VolatilityDetector detector) {
        this.detector = detector;
        this.reports = new PerNeighborState<>(node, neighbors);
    }

    /**
     * Reports only what we have measured ourselves. If we passed on our neighbors' reports, nodes could keep each other
     * at a fast volatility for ever.
     */
    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        if (detector.measuredLocally() != Volatility.STEADY) {
            out.add(TlvType.VOLATILITY, 1).put(detector.measuredLocally() == Volatility.SLOW ? (byte) 1 : 2);
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        reports.setWithoutNotifying(
                link.neighbor(),
                values.find(TlvType.VOLATILITY, 1).map(value -> value.get() == 1 ? Volatility.SLOW : Volatility.FAST));
        // One neighbor may have taken collisions for movement, so the second-fastest report counts.
        detector.setReportedByNeighbors(reports.all().values().stream()
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(Volatility.STEADY));
    }
}
