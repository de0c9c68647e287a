package jolsrd.core.ext.qos;

import java.util.Comparator;
import java.util.stream.Stream;
import jolsrd.core.metric.LinkQualityMprSelection;
import jolsrd.core.metric.LinkSensor;
import jolsrd.core.rfc3626.mpr.MprHeuristic;
import jolsrd.core.rfc3626.mpr.MprSelection;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.tlv.TlvExtension;

/** The parts of a router that measure each link's bandwidth, and that choose MPRs and paths by it. */
public final class Qolsr {
    private final Repositories sets;
    private final BandwidthSensor sensor;

    public Qolsr(Repositories sets) {
        this.sets = sets;
        sensor = new BandwidthSensor(sets);
    }

    public LinkSensor sensor() {
        return sensor;
    }

    public TlvExtension tlvExtension() {
        return sensor;
    }

    /** Returns the order of MPR candidates for the relays {@code qos1} and {@code qos2}. */
    public Comparator<MprHeuristic.RatedCandidate> mprPreference() {
        return sensor.mprPreference();
    }

    /** Returns the paper's MPR2, which covers each two-hop neighbor by its widest path. */
    public MprSelection widestMprs(MprSelection heuristic) {
        MprSelection widest = LinkQualityMprSelection.widest(sets.neighbors(), heuristic);
        // Only one path to a node is the widest, so a coverage above 1 needs the heuristic's MPRs as well.
        return (on, candidates) -> Stream.of(widest, heuristic)
                .limit(sets.node().parameters().mprCoverage())
                .flatMap(each -> each.select(on, candidates).stream())
                .toList();
    }

    public PathSearch widestPaths() {
        return new WidestPaths(sets);
    }
}
