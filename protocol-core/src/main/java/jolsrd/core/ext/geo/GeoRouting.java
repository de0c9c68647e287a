package jolsrd.core.ext.geo;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.Measurement;
import jolsrd.core.RouterState;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.GeoRole;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.mpr.MprSelection;
import jolsrd.core.rfc3626.neighbor.PerNeighborState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.Paths;
import jolsrd.core.time.Clock;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.Position;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tlvs;

/**
 * The entry point of routing by position. It chooses our relay toward each sink, extends the chains that pass through
 * us, and writes and reads the geo data in HELLOs.
 *
 * <p>A chain is the sequence of relays from one source to one sink. Each node on it names the next in its geo TC.
 */
public final class GeoRouting implements TlvExtension {
    private static final int SENDS_TC = 1;

    private final Repositories sets;
    private final LocalNode node;
    private final PerNeighborState<GeoHelloData> helloData;
    private final SinkTable sinks;
    private final ReversePathSet reversePaths;
    private final Clock.Timer movementTimer;
    private Input.PositionRead ownPosition = new Input.PositionRead(Optional.empty(), Measurement.Source.ASSUMED);
    private GeoTc tc;
    private boolean outdated;

    public GeoRouting(Repositories sets) {
        this.sets = sets;
        this.node = sets.node();
        this.helloData = new PerNeighborState<>(node, sets.neighbors());
        this.sinks = new SinkTable(sets, helloData);
        this.reversePaths = new ReversePathSet(sets);
        this.movementTimer = node.clock().timer(node::notifyNeighborhoodChanged);
        this.tc = new GeoTc(new SequenceNumber(node.random().nextInt(1 << 16)), List.of());
        node.observeNeighborhood(() -> outdated = true);
        node.readings().observe(Input.PositionRead.class, reading -> {
            if (!reading.equals(ownPosition)) {
                positionChanged();
            }
            ownPosition = reading;
        });
    }

    private void positionChanged() {
        movementTimer.setIfEarlier(node.clock().in(node.parameters().helloInterval()));
    }

    private void updateIfOutdated() {
        if (!outdated) {
            return;
        }
        outdated = false;
        sinks.selectRelays(ownPosition.position());
        Map<List<Address>, GeoTc.Row> rows = new LinkedHashMap<>();
        Stream<GeoTc.Row> own = sinks.chosen().keySet().stream()
                .filter(sink -> node.parameters().geoRole() == GeoRole.SOURCE)
                .map(sink -> new GeoTc.Row(node.mainAddress(), node.mainAddress(), sink, 0, 0, 0));
        Stream.concat(own, inboundRows().stream().map(ReversePathSet.InboundRow::row))
                .forEach(chain -> {
                    SinkTable.Candidate next = sinks.chosen().get(chain.sink());
                    if (next != null) {
                        rows.putIfAbsent(
                                List.of(chain.source(), chain.sink()),
                                next.cost().extend(chain, next.relay().address()));
                    }
                });
        if (!tc.rows().equals(List.copyOf(rows.values()))) {
            tc = new GeoTc(tc.ansn().next(), List.copyOf(rows.values()));
        }
    }

    List<ReversePathSet.InboundRow> inboundRows() {
        return reversePaths.all().stream()
                .filter(each -> sets.neighbors().isSymmetric(each.selector()))
                .toList();
    }

    Map<Address, SinkTable.Candidate> relaysBySink() {
        updateIfOutdated();
        return sinks.chosen();
    }

    /** Returns our geo TC. It has no rows unless we are a source or a relay on a chain. */
    GeoTc tc() {
        updateIfOutdated();
        return tc;
    }

    /** Returns the rows of our TC without their costs, which change whenever a node moves. */
    List<?> chainLinks() {
        return tc().rows().stream()
                .map(row -> List.of(row.relay(), row.source(), row.sink(), row.hops()))
                .toList();
    }

    void process(Message message, GeoTc theirs) {
        reversePaths.process(message, theirs);
    }

    /** Replaces the TCs of another dialect with this protocol's. */
    public Dialect wrapDialect(Dialect standard, Paths paths) {
        return new GeoDialect(standard, sets, this, paths);
    }

    public PathSearch pathSearch() {
        return new GeoPaths(sets, this);
    }

    /** Returns an MPR selection that chooses the next relay of each of our chains, unless that is the sink itself. */
    public MprSelection mprSelection() {
        return (on, candidates) -> tc().rows().stream()
                .filter(row -> !row.relay().equals(row.sink()))
                .map(GeoTc.Row::relay)
                .toList();
    }

    @Override
    public Object helloContent() {
        return List.of(
                chainLinks(),
                sinks.advertisements().stream()
                        .map(SinkAdvertisement::withoutPosition)
                        .toList());
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        Position.write(
                ownPosition.position(),
                out.add(TlvType.POSITION, 1 + Position.BYTES)
                        .put((byte) (tc().rows().isEmpty() ? 0 : SENDS_TC)));
        ByteBuffer table =
                out.add(TlvType.SINKS, sinks.advertisements().size() * SinkAdvertisement.size(node.family()));
        sinks.advertisements().forEach(advertisement -> advertisement.write(table));
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        Optional<ByteBuffer> position = values.find(TlvType.POSITION, 1 + Position.BYTES);
        if (position.filter(value -> (value.get(0) & SENDS_TC) != 0).isEmpty()) {
            reversePaths.forget(link.neighbor());
        }
        Map<Address, SinkAdvertisement> table = new TreeMap<>();
        ByteBuffer rows = values.find(TlvType.SINKS).orElse(ByteBuffer.allocate(0));
        while (rows.remaining() >= SinkAdvertisement.size(node.family()) && table.size() <= Limit.SINKS.most()) {
            SinkAdvertisement advertisement = SinkAdvertisement.read(node.family(), rows);
            table.put(advertisement.sink(), advertisement);
        }
        Optional<GeoHelloData> before = helloData.find(link.neighbor());
        Optional<GeoHelloData> now = position.map(value -> new GeoHelloData(Position.read(value.position(1)), table));
        if (!now.map(GeoHelloData::withoutPositions).equals(before.map(GeoHelloData::withoutPositions))) {
            helloData.set(link.neighbor(), now);
        } else if (!now.equals(before)) {
            helloData.setWithoutNotifying(link.neighbor(), now);
            positionChanged();
        }
    }

    @Override
    public List<RouterState.SinkEntry> sinks() {
        return relaysBySink().values().stream()
                .map(candidate -> new RouterState.SinkEntry(
                        candidate.advertisement().sink(),
                        candidate.advertisement().position(),
                        candidate.relay().address(),
                        candidate.distance(),
                        candidate.cost().total(),
                        tc.rows().stream()
                                .filter(row -> row.sink()
                                        .equals(candidate.advertisement().sink()))
                                .map(GeoTc.Row::source)
                                .toList()))
                .toList();
    }

    /** Returns the known positions of this node, its neighbors and the sinks. */
    @Override
    public Map<Address, Position> positions() {
        Map<Address, Position> all = new TreeMap<>();
        relaysBySink()
                .forEach((sink, candidate) ->
                        candidate.advertisement().position().ifPresent(position -> all.put(sink, position)));
        helloData.all().forEach((neighbor, data) -> data.position().ifPresent(position -> all.put(neighbor, position)));
        ownPosition.position().ifPresent(position -> all.put(node.mainAddress(), position));
        return all;
    }

    @Override
    public Stream<Measurement> measurements() {
        return positions().entrySet().stream().flatMap(each -> {
            Measurement.Source source =
                    node.hasAddress(each.getKey()) ? ownPosition.source() : Measurement.Source.HELLO;
            return Stream.of(
                    new Measurement(
                            each.getKey(),
                            Measurement.Quantity.LATITUDE,
                            each.getValue().north(),
                            source),
                    new Measurement(
                            each.getKey(),
                            Measurement.Quantity.LONGITUDE,
                            each.getValue().east(),
                            source));
        });
    }
}
