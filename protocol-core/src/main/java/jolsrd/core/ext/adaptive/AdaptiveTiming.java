package jolsrd.core.ext.adaptive;

import java.util.List;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.delivery.VolatilityReports;
import jolsrd.core.metric.LinkFailures;
import jolsrd.core.metric.LinkQualities;
import jolsrd.core.metric.LinkRelevance;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.packet.Outbox;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.FloodListener;
import jolsrd.core.rfc3626.router.MessageTiming;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.tlv.TlvExtension;

/**
 * The entry point of this package. It holds the timing of a router with adaptive timers, and the extensions that add
 * TLVs to that router's messages.
 */
public record AdaptiveTiming(MessageTiming timing, List<TlvExtension> tlvExtensions) {
    public static AdaptiveTiming of(
            Repositories sets,
            Paths paths,
            TcGenerator tcGenerator,
            Outbox outbox,
            LinkQualities qualities,
            LinkRelevance relevance,
            VolatilityDetector volatility) {
        Parameters parameters = sets.node().parameters();
        // TCs can be rare only if neighbors can synchronize their topologies. olsrd cannot do that, and the geo
        // protocol keeps no topology.
        boolean synchronizes = parameters.dialect() != DialectName.OLSRD_LQ && parameters.protocol() != Protocol.GEO;
        AdaptiveNodeSet adaptiveNodes = new AdaptiveNodeSet(sets, paths, tcGenerator, synchronizes);
        AdaptiveTimers timers = new AdaptiveTimers(sets.node(), sets.links(), qualities, volatility, adaptiveNodes);
        SelectiveAdvertising advertising = new SelectiveAdvertising(sets, qualities, relevance, adaptiveNodes);
        if (!synchronizes) {
            return new AdaptiveTiming(new MessageTiming(timers, advertising, FloodListener.NONE), List.of());
        }
        LinkFailures failures = new LinkFailures(sets.node(), sets.links(), qualities, timers);
        TopologySync sync =
                new TopologySync(sets, adaptiveNodes, outbox, tcGenerator, relevance, timers, failures::markUnanswered);
        List<TlvExtension> tlvExtensions = List.of(
                adaptiveNodes,
                sync.digests(),
                timers.overloadReports(),
                new MinorNewsMark(),
                new VolatilityReports(sets.node(), sets.neighbors(), volatility));
        outbox.setTunnelFloodPolicy(sync.tunnelFloodPolicy(timers));
        return new AdaptiveTiming(new MessageTiming(timers, advertising, sync), tlvExtensions);
    }
}
