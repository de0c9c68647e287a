package jolsrd.core.geo;

import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.core.seam.Dialect;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.core.InterfaceId;
import java.util.List;
import jolsrd.core.LocalInterface;
import jolsrd.message.Message;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.routing.Paths;
import jolsrd.core.repository.Repositories;
import jolsrd.message.SequenceNumber;
import java.util.stream.Stream;
import jolsrd.message.Tc;
/** Sends the extended TC for one hop, in the HELLO's packet, and no other TC. */
public record GeoDialect(Dialect standard, Repositories sets, Geo geo, Paths paths) implements Dialect {
    @Override
    public List<Body> write(InterfaceId on, Hello hello, int room) {
        return Stream.concat(standard.write(on, hello, room).stream(), Stream.of(geo.tc()).filter(tc -> !tc.rows().isEmpty())).toList();
    }

    @Override
    public List<Body> write(Tc tc, int added, int room) { return List.of(); }

    @Override
    public Body farewell(SequenceNumber ansn) { return standard.farewell(ansn); }

    @Override
    public boolean readOneHop(LocalInterface on, Address source, Message message) {
        if (!(message.body() instanceof GeoTc tc)) { return standard.readOneHop(on, source, message); }
        if (sets.neighbors().isSymmetric(message.originator())) { geo.process(message, tc); }
        return true;
    }

    @Override
    public void read(Message message) { standard.read(message); }

    /**
     * Our relays do not cover the mesh, so MID and HNA spread among the nodes that have a route to their
     * originator.
     */
    @Override
    public boolean shouldRelay(Neighbor sender, Message message) {
        return !sets.node().parameters().willingness().isNever() && paths.reaches(message.originator());
    }
}
