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

    private static RandomField mixedField(long seed) {
        if (seed % 10 == 0) {
            return new RandomField(
                    seed,
                    random -> Parameters.DEFAULTS.toBuilder()
                            .dialect(DialectName.OLSRD_LQ)
                            .build());
        }
        double standardNodeShare = (seed % 10 - 1) / 9.0;
        return new RandomField(
                seed,
                random -> random.nextDouble() < standardNodeShare
                        ? Parameters.RFC_3626
                        : seed > 70 && random.nextBoolean() ? FIXED : Parameters.DEFAULTS);
    }

    /**
     * Under loss, the links of standard nodes flap and routes never converge. So the test ends the loss, and keeps the
     * costs uneven with random penalties.
     */
    @ParameterizedTest
    @MethodSource("seeds")
    void withAnyShareOfStandardNodesConvergedRoutesDeliverAndNeverLoop(long seed) {
        RandomField field = mixedField(seed);
        field.moveNodes(seed % 7 / 8.0);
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
        for (int check = 0; check < 5; check++) {
            // Costs still change as links recover from the loss, so wait until no node's TC changes.
            assertThat(field.mesh.runUntil(() -> ansnsStayUnchanged(field), Duration.ofMinutes(30)))
                    .isPresent();
            assertThat(RoutingChecker.deliveryFaults(field.parameters)).isEmpty();
        }
    }

    private static boolean ansnsStayUnchanged(RandomField field) {
        List<SequenceNumber> before =
                field.mesh.nodes().stream().map(node -> node.numbering().ansn()).toList();
        field.mesh.run(Duration.ofSeconds(6));
        return before.equals(
                field.mesh.nodes().stream().map(node -> node.numbering().ansn()).toList());
    }

    /** The loss continues, except on the links of standard nodes, which would otherwise never converge. */
    @ParameterizedTest
    @MethodSource("seeds")
    void underContinuousLossNoLoopPersists(long seed) {
        RandomField field = mixedField(seed);
        field.moveNodes(0.5);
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
        Set<String> persistentLoops = new HashSet<>(RoutingChecker.loops(field.parameters));
        int loops = 0;
        double delivered = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            field.mesh.run(Duration.ofSeconds(1));
            List<String> present = RoutingChecker.loops(field.parameters);
            persistentLoops.retainAll(present);
            loops += present.isEmpty() ? 0 : 1;
            delivered += RoutingChecker.deliveredShare(field.parameters) / SAMPLES;
        }
        assertThat(persistentLoops).isEmpty();
        assertThat(loops).as("samples with any loop").isLessThanOrEqualTo(2);
        assertThat(delivered).as("share of connected pairs whose route arrives").isGreaterThan(0.95);
    }
}
