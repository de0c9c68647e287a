package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.Measurement;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BreakPredictionTest {
    private final Random noise = new Random(1);

    private static TestNetwork triangle(boolean predicting, Metric metric) {
        TestNetwork network = new TestNetwork(
                        1,
                        3,
                        Parameters.DEFAULTS.toBuilder()
                                .metric(metric)
                                .weakSignal(predicting ? OptionalInt.of(-80) : OptionalInt.empty())
                                .build())
                .connectInLine(0, 1, 2, 0);
        network.run(60);
        return network;
    }

    private void reportSignal(TestNetwork network, double dbm, double deviation) {
        for (int end : List.of(0, 2)) {
            network.node(end)
                    .sense(new Input.SignalsRead(Map.of(
                            network.node(end)
                                    .radio()
                                    .linkTo(network.node(2 - end).radio()),
                            (int) Math.round(dbm + deviation * noise.nextGaussian()))));
        }
    }

    /**
     * Node 2 walks out of node 0's range of 100 m, while node 0 sends it 20 packets a second. The kernel detects a
     * broken link after 0.6 s.
     */
    private int packetsLostWhileWalkingAway(TestNetwork network, double metresASecond) {
        int lost = 0;
        for (int tick = 0; tick * metresASecond / 20 < 120; tick++) {
            double metres = 20 + tick * metresASecond / 20;
            if (metres > 100) {
                network.cut(0, 2);
            } else if (tick % 20 == 0) {
                reportSignal(network, -85 + 30 * Math.log10(100 / metres), 2);
            }
            lost += network.nextHop(0, 2) == 1 || (network.nextHop(0, 2) == 2 && metres <= 100) ? 0 : 1;
            if (lost == 12) {
                network.reportFailedProbes(0, 2, 60);
            }
            network.run(0.05);
        }
        return lost;
    }

    @ParameterizedTest
    @CsvSource({"ETX, 0.7", "ETX, 1.4", "HOPS, 1.4", "DELAY, 4"})
    void withPredictionANodeThatWalksAwayLosesNoPackets(Metric metric, double metresASecond) {
        assertThat(packetsLostWhileWalkingAway(triangle(false, metric), metresASecond))
                .isGreaterThanOrEqualTo(12);
        assertThat(packetsLostWhileWalkingAway(triangle(true, metric), metresASecond))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 6})
    void aStationaryLinkWithANoisySignalKeepsItsCostForAnHour(double deviation) {
        TestNetwork network = triangle(true, Metric.ETX);
        for (int second = 0; second < 3600; second++) {
            reportSignal(network, -83, deviation);
            network.run(1);
            assertThat(network.node(0).state().links())
                    .allMatch(link -> link.cost().equals(Cost.ONE_HOP));
        }
    }

    @Test
    void aFadingLinkRemainsTheLastResort() {
        TestNetwork network = triangle(true, Metric.ETX);
        network.cut(1, 2);
        for (int second = 0; second < 40; second++) {
            reportSignal(network, -65 - second / 2.0, 1);
            network.run(1);
        }
        assertThat(network.node(0).state().measurements())
                .anyMatch(each -> each.quantity() == Measurement.Quantity.BREAK_WARNING && each.value() == 1);
        assertThat(network.nextHop(0, 2)).isEqualTo(2);
    }
}
