package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Penalties;
import jolsrd.core.node.Timing;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MixedMeshTest {
    private static final Parameters FIXED =
            Parameters.DEFAULTS.toBuilder().timing(Timing.FIXED).build();

    private static final int SAMPLES = 20;

    static LongStream seeds() {
        return Seeds.upTo(100);
    }

    private static Field field(long seed) {
        if (seed % 10 == 0) {
            return new Field(
                    seed,
                    random -> Parameters.DEFAULTS.toBuilder()
                            .dialect(DialectName.OLSRD_LQ)
                            .build());
        }
        double plain = (seed % 10 - 1) / 9.0;
        return new Field(
                seed,
                random -> random.nextDouble() < plain
                        ? Parameters.RFC_3626
                        : seed > 70 && random.nextBoolean() ? FIXED : Parameters.DEFAULTS);
    }

    /** While losses go on, plain nodes' links flap and nothing is settled. So they end, and the costs stay uneven. */
    @ParameterizedTest
    @MethodSource("seeds")
    void withAnyShareOfPlainNodesSettledRoutesArriveAndNeverLoop(long seed) {
        Field field = field(seed);
        field.move(seed % 7 / 8.0);
        field.mesh.run(Duration.ofMinutes(2));
        for (Node node : field.mesh.nodes()) {
            Map<Address, Cost> costs = new HashMap<>();
            field.mesh
                    .nodes()
                    .forEach(other -> costs.put(
                            other.address(), Cost.ofHops(field.random.nextInt(3) * field.random.nextDouble(3))));
            node.handle(new Input.Reconfigured(field.parameters.get(node).toBuilder()
                    .penalties(new Penalties(Map.of(), costs))
                    .build()));
            node.radios()
                    .forEach(radio -> List.copyOf(radio.listeners().keySet())
                            .forEach(other -> radio.reach(other, Propagation.CLEAN)));
        }
        field.mesh.run(Duration.ofMinutes(1));
        for (int look = 0; look < 5; look++) {
            // A cost that recovers from the losses is news for a moment; that is not settled.
            assertThat(field.mesh.runUntil(() -> isQuiet(field), Duration.ofMinutes(30)))
                    .isPresent();
            assertThat(Checker.undelivered(field.parameters)).isEmpty();
        }
    }

    private static boolean isQuiet(Field field) {
        List<SequenceNumber> before =
                field.mesh.nodes().stream().map(node -> node.numbering().ansn()).toList();
        field.mesh.run(Duration.ofSeconds(6));
        return before.equals(
                field.mesh.nodes().stream().map(node -> node.numbering().ansn()).toList());
    }

    /** With losses that go on, but with plain nodes on clean links, so that they do settle. */
    @ParameterizedTest
    @MethodSource("seeds")
    void underLastingLossNoLoopLasts(long seed) {
        Field field = field(seed);
        field.move(0.5);
        for (Node node : field.mesh.nodes()) {
            Parameters parameters =
                    field.parameters.get(node).toBuilder().hysteresis(false).build();
            node.start(parameters, node.numbering());
            for (Radio radio : node.radios()) {
                List.copyOf(radio.listeners().keySet()).stream()
                        .filter(other -> parameters.metric() == Metric.HOPS
                                || field.parameters.get(other.node()).metric() == Metric.HOPS)
                        .forEach(other -> radio.reach(other, Propagation.CLEAN));
            }
        }
        field.mesh.run(Duration.ofMinutes(3));
        Set<String> lasting = new HashSet<>(Checker.loops(field.parameters));
        int loops = 0;
        double delivered = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            field.mesh.run(Duration.ofSeconds(1));
            List<String> present = Checker.loops(field.parameters);
            lasting.retainAll(present);
            loops += present.isEmpty() ? 0 : 1;
            delivered += Checker.deliveredShare(field.parameters) / SAMPLES;
        }
        assertThat(lasting).isEmpty();
        assertThat(loops).as("samples with any loop").isLessThanOrEqualTo(2);
        assertThat(delivered).as("share of connected pairs whose route arrives").isGreaterThan(0.95);
    }
}
