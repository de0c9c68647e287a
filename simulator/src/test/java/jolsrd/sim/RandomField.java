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

/** A mesh of nodes with random parameters, at random places in a unit square. */
final class RandomField {
    final Mesh mesh;
    final Map<Node, Parameters> parameters = new LinkedHashMap<>();
    final Random random;
    private final Map<Radio, Point2D> places = new LinkedHashMap<>();
    private final double range;
    private final long seed;

    private final Function<Random, Parameters> baseParameters;

    RandomField(long seed) {
        this(seed, random -> Parameters.RFC_3626);
    }

    /** {@code baseParameters} draws each node's parameters, of which some, such as willingness, are then randomized. */
    RandomField(long seed, Function<Random, Parameters> baseParameters) {
        this.baseParameters = baseParameters;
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
        Parameters base = baseParameters.apply(random);
        Willingness willingness = random.nextInt(3) == 0
                ? new Willingness(random.nextInt(
                        base.dialect() == DialectName.OLSRD_LQ || base.protocol() == Protocol.ERBOR ? 1 : 0, 8))
                : Willingness.DEFAULT;
        String prefix =
                String.format(family == Family.IPV4 ? "192.168.%d.0/24" : "2001:db8:%d::/48", random.nextInt(3));

        return base.toBuilder()
                .willingness(willingness)
                // Others route through a node that advertises links, even if it is unwilling to forward.
                .tcRedundancy(
                        TcRedundancy.values()[
                                willingness.isNever()
                                        ? 0
                                        : Math.max(
                                                random.nextInt(3),
                                                base.dialect() == DialectName.OLSRD_LQ || seed % 2 == 0 ? 2 : 0)])
                .mprCoverage(random.nextInt(1, 3))
                .hysteresis(random.nextInt(4) == 0)
                .announced(!willingness.isNever() && random.nextInt(6) == 0 ? Set.of(Prefix.parse(prefix)) : Set.of())
                .build();
    }

    /** Moves every radio a little, and links those in range. One link in ten works one way only. */
    void moveNodes(double maxLoss) {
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
                    radio.reach(other, propagation(maxLoss));
                    if (random.nextInt(10) > 0) {
                        other.reach(radio, propagation(maxLoss));
                    }
                }
            }
        }
    }

    private Propagation propagation(double maxLoss) {
        return new Propagation(1 - maxLoss * random.nextDouble(), Duration.ofMillis(random.nextInt(1, 40)));
    }

    Node randomNode() {
        return mesh.nodes().get(random.nextInt(mesh.nodes().size()));
    }

    List<String> faults() {
        return RoutingChecker.faults(parameters);
    }
}
