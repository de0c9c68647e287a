package jolsrd.sim;

import java.awt.geom.Point2D;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.TcRedundancy;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/** Nodes of random kinds at random places in a unit square. */
final class Field {
    final Mesh mesh;
    final Map<Node, Parameters> parameters = new LinkedHashMap<>();
    final Random random;
    private final Map<Radio, Point2D> places = new LinkedHashMap<>();
    private final double range;
    private final long seed;

    private final Function<Random, Parameters> kinds;

    Field(long seed) {
        this(seed, random -> Parameters.RFC_3626);
    }

    /** {@code kinds} draws what each node starts from. */
    Field(long seed, Function<Random, Parameters> kinds) {
        this.kinds = kinds;
        this.seed = seed;
        random = new Random(new SplittableRandom(seed).nextLong());
        Family family = seed % 4 == 0 ? Family.IPV6 : Family.IPV4;
        mesh = new Mesh(family, seed);
        int count = random.nextInt(5, 26);
        range = Math.sqrt(random.nextDouble(4, 9) / (Math.PI * count));
        for (int i = 0; i < count; i++) {
            Parameters chosen = randomParameters(family);
            Node node = mesh.add(chosen);
            parameters.put(node, chosen);
            if (random.nextInt(5) == 0) {
                node.addRadio();
            }
            node.radios()
                    .forEach(radio -> places.put(radio, new Point2D.Double(random.nextDouble(), random.nextDouble())));
        }
    }

    private Parameters randomParameters(Family family) {
        Parameters kind = kinds.apply(random);
        Willingness willingness = random.nextInt(3) == 0
                ? new Willingness(random.nextInt(
                        kind.dialect() == DialectName.OLSRD_LQ || kind.protocol() == Protocol.ERBOR ? 1 : 0, 8))
                : Willingness.DEFAULT;
        String network =
                String.format(family == Family.IPV4 ? "192.168.%d.0/24" : "2001:db8:%d::/48", random.nextInt(3));

        return kind.toBuilder()
                .willingness(willingness)
                // A node that advertises links invites traffic through itself, whatever its willingness.
                .tcRedundancy(
                        TcRedundancy.values()[
                                willingness.isNever()
                                        ? 0
                                        : Math.max(
                                                random.nextInt(3),
                                                kind.dialect() == DialectName.OLSRD_LQ || seed % 2 == 0 ? 2 : 0)])
                .mprCoverage(random.nextInt(1, 3))
                .hysteresis(random.nextInt(4) == 0)
                .announced(!willingness.isNever() && random.nextInt(6) == 0 ? Set.of(Prefix.parse(network)) : Set.of())
                .build();
    }

    /** Moves every radio a little, and links those in range. One link in ten works one way only. */
    void move(double greatestLoss) {
        places.values()
                .forEach(place -> place.setLocation(
                        place.getX() + random.nextGaussian() * range / 5,
                        place.getY() + random.nextGaussian() * range / 5));
        List<Radio> radios = List.copyOf(places.keySet());
        for (int i = 0; i < radios.size(); i++) {
            for (Radio other : radios.subList(0, i)) {
                Radio radio = radios.get(i);
                radio.disconnect(other);
                if (places.get(radio).distance(places.get(other)) < range) {
                    radio.reach(other, propagation(greatestLoss));
                    if (random.nextInt(10) > 0) {
                        other.reach(radio, propagation(greatestLoss));
                    }
                }
            }
        }
    }

    private Propagation propagation(double greatestLoss) {
        return new Propagation(1 - greatestLoss * random.nextDouble(), Duration.ofMillis(random.nextInt(1, 40)));
    }

    Node anyNode() {
        return mesh.nodes().get(random.nextInt(mesh.nodes().size()));
    }

    List<String> faults() {
        return Checker.faults(parameters);
    }
}
