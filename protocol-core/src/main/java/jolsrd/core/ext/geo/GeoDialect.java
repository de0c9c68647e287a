package jolsrd.core.ext.geo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.node.Parameters;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Sends the geo TC in the same packet as the HELLO, to neighbors only, and suppresses all other TCs. */
final class GeoDialect implements Dialect {
    /** A changed TC is sent with this many HELLOs in a row, however close together they are, in case one is lost. */
    private static final int REPEATS = 2;

    private record Sent(List<?> links, int times, Time at) {}

    private final Dialect standard;
    private final Repositories sets;
    private final GeoRouting geo;
    private final Paths paths;
    private final Map<InterfaceId, Sent> sent = new HashMap<>();

    GeoDialect(Dialect standard, Repositories sets, GeoRouting geo, Paths paths) {
        this.standard = standard;
        this.sets = sets;
        this.geo = geo;
        this.paths = paths;
    }

    @Override
    public List<Body> write(InterfaceId on, Hello hello, int maxBytes) {
        List<Body> bodies = new ArrayList<>(standard.write(on, hello, maxBytes));
        sent.keySet().removeIf(each -> geo.tc().rows().isEmpty() || sets.node().findInterface(each) == null);
        if (!geo.tc().rows().isEmpty() && shouldSendNow(on)) {
            bodies.add(geo.tc());
        }
        return bodies;
    }

    /**
     * Whether this HELLO should carry the TC. An unchanged TC is sent only about once in a HELLO interval, because
     * among moving nodes most early HELLOs are about other neighbors.
     */
    private boolean shouldSendNow(InterfaceId on) {
        Time now = sets.node().clock().now();
        Parameters parameters = sets.node().parameters();
        Sent last = sent.get(on);
        int times = last != null && last.links.equals(geo.chainLinks()) ? last.times : 0;
        if (last != null
                && times >= REPEATS
                && last.at
                        .plus(parameters.helloInterval().minus(parameters.maxJitter()))
                        .isAfter(now)) {
            return false;
        }
        sent.put(on, new Sent(geo.chainLinks(), Math.min(REPEATS, times + 1), now));
        return true;
    }

    @Override
    public List<Body> write(Tc tc, int addedNeighbors, int maxBytes) {
        return List.of();
    }

    @Override
    public Body goodbyeTc(SequenceNumber ansn) {
        return standard.goodbyeTc(ansn);
    }

    @Override
    public boolean readOneHop(LocalInterface on, Address source, Message message) {
        if (!(message.body() instanceof GeoTc tc)) {
            return standard.readOneHop(on, source, message);
        }
        if (sets.neighbors().isSymmetric(message.originator())) {
            geo.process(message, tc);
        }
        return true;
    }

    @Override
    public void readFlooded(Message message) {
        standard.readFlooded(message);
    }

    /**
     * The geo relays do not cover the whole mesh, so MID and HNA messages are instead relayed by every willing node
     * that has a route to their originator.
     */
    @Override
    public boolean shouldRelay(Neighbor sender, Message message) {
        return !sets.node().parameters().willingness().isNever() && paths.reaches(message.originator());
    }
}
