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

class PredictionTest {
    private final Random noise = new Random(1);

    private static Net triangle(boolean predicting, Metric metric) {
        Net net = new Net(
                        1,
                        3,
                        Parameters.DEFAULTS.toBuilder()
                                .metric(metric)
                                .weakSignal(predicting ? OptionalInt.of(-80) : OptionalInt.empty())
                                .build())
                .line(0, 1, 2, 0);
        net.run(60);
        return net;
    }

    private void hear(Net net, double dbm, double deviation) {
        for (int end : List.of(0, 2)) {
            net.node(end)
                    .sense(new Input.SignalsRead(Map.of(
                            net.node(end).radio().linkTo(net.node(2 - end).radio()),
                            (int) Math.round(dbm + deviation * noise.nextGaussian()))));
        }
    }

    /** Node 2 leaves node 0's range of 100 m, under 20 packets a second. The kernel finds a cut after 0.6 s. */
    private int lostWalkingAway(Net net, double metresASecond) {
        int lost = 0;
        for (int tick = 0; tick * metresASecond / 20 < 120; tick++) {
            double metres = 20 + tick * metresASecond / 20;
            if (metres > 100) {
                net.cut(0, 2);
            } else if (tick % 20 == 0) {
                hear(net, -85 + 30 * Math.log10(100 / metres), 2);
            }
            lost += net.nextHop(0, 2) == 1 || (net.nextHop(0, 2) == 2 && metres <= 100) ? 0 : 1;
            if (lost == 12) {
                net.probeFails(0, 2, 60);
            }
            net.run(0.05);
        }
        return lost;
    }

    @ParameterizedTest
    @CsvSource({"ETX, 0.7", "ETX, 1.4", "HOPS, 1.4", "DELAY, 4"})
    void aNodeThatWalksAwayLosesNothing(Metric metric, double metresASecond) {
        assertThat(lostWalkingAway(triangle(false, metric), metresASecond)).isGreaterThanOrEqualTo(12);
        assertThat(lostWalkingAway(triangle(true, metric), metresASecond)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 6})
    void aStillNoisyLinkIsLeftAloneForAnHour(double deviation) {
        Net net = triangle(true, Metric.ETX);
        for (int second = 0; second < 3600; second++) {
            hear(net, -83, deviation);
            net.run(1);
            assertThat(net.node(0).state().links()).allMatch(link -> link.cost().equals(Cost.ONE_HOP));
        }
    }

    @Test
    void aFadingLinkRemainsTheLastResort() {
        Net net = triangle(true, Metric.ETX);
        net.cut(1, 2);
        for (int second = 0; second < 40; second++) {
            hear(net, -65 - second / 2.0, 1);
            net.run(1);
        }
        assertThat(net.node(0).state().measurements())
                .anyMatch(each -> each.quantity() == Measurement.Quantity.BREAK_WARNING && each.value() == 1);
        assertThat(net.nextHop(0, 2)).isEqualTo(2);
    }
}
