package jolsrd.sim.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jolsrd.core.Hop;
import jolsrd.core.Notice;
import jolsrd.core.node.Authentication;
import jolsrd.core.node.Parameters;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import jolsrd.message.Challenges;
import jolsrd.message.Family;
import jolsrd.message.Packet;
import jolsrd.message.Prefix;
import jolsrd.message.Seal;
import jolsrd.sim.Node;
import jolsrd.sim.wifi.Channel;
import jolsrd.sim.wifi.FrameKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tests the protocol on the shared channel. The limits for the five scenes are the results of olsrd and babeld on ns-3,
 * scaled by the ratios that docs/performance.md sets as goals. The busy scene has looser limits, because the download
 * causes more collisions in the simulator than in ns-3.
 */
class TrialTest {
    private static final Parameters KEY_REQUIRED = Parameters.DEFAULTS.toBuilder()
            .authentication(new Authentication(1, true))
            .build();

    private static Trial trialThatFailsOnProblems(Layout layout, Parameters parameters, Family family, long seed) {
        Trial trial = new Trial(layout, parameters, family, seed);
        trial.mesh().observe((node, notice) -> assertThat(notice).isNotInstanceOf(Notice.ProblemFound.class));
        return trial;
    }

    private static List<Trial.Result> runThreeSeeds(Scene scene, Parameters parameters, Family family) {
        return LongStream.rangeClosed(1, 3)
                .parallel()
                .mapToObj(seed -> trialThatFailsOnProblems(Layout.standard(scene, seed), parameters, family, seed)
                        .run())
                .toList();
    }

    private static double mean(List<Trial.Result> runs, ToDoubleFunction<Trial.Result> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"STILL, 0.5, 25, 100", "BUSY, 5, 24, 70", "JAM, 0.5, 30, 90", "WALK, 1, 38, 150", "DRIVE, 10, 95, 165"})
    void lossAndAirtimeStayWithinTheLimitsAndNoProblemIsReported(
            Scene scene, double lost, double airtime, double peak) {
        List<Trial.Result> runs = runThreeSeeds(scene, Parameters.DEFAULTS, Family.IPV4);
        assertThat(mean(runs, Trial.Result::percentLost)).isLessThan(lost);
        assertThat(mean(runs, Trial.Result::airtime)).isLessThan(airtime);
        assertThat(runs).allSatisfy(run -> assertThat(run.peakAirtime()).isLessThan(peak));
    }

    /** A node rates its links more cautiously once it carries traffic, so many costs change at the same moment. */
    @Test
    void callsThatBeginTogetherCauseNoBurstOfControlTraffic() {
        double millis = LongStream.rangeClosed(1, 8)
                .parallel()
                .mapToDouble(TrialTest::controlMillisInFirstSecondOfCalls)
                .average()
                .orElseThrow();
        assertThat(millis).isLessThan(40);
    }

    private static double controlMillisInFirstSecondOfCalls(long seed) {
        Trial trial =
                trialThatFailsOnProblems(Layout.standard(Scene.STILL, seed), Parameters.DEFAULTS, Family.IPV4, seed);
        List<Duration> airtime = new ArrayList<>();
        for (Time time : List.of(trial.callsStart(), trial.callsStart().plus(Duration.ofSeconds(1)))) {
            trial.mesh().at(time, () -> airtime.add(trial.channel().airtime(FrameKind.CONTROL)));
        }
        trial.run();
        return airtime.get(1).minus(airtime.get(0)).toNanos() / 1e6;
    }

    /** The download collides with broadcasts on its own links. That loss must not move its route off those links. */
    @Test
    void aDownloadAmongStationaryNodesSeldomChangesItsPath() {
        assertThat(LongStream.rangeClosed(1, 6)
                        .parallel()
                        .map(TrialTest::countDownloadPathChanges)
                        .sum())
                .isLessThan(6 * 5);
    }

    private static long countDownloadPathChanges(long seed) {
        Layout layout = Layout.standard(Scene.BUSY, seed);
        Trial trial = trialThatFailsOnProblems(layout, Parameters.DEFAULTS, Family.IPV4, seed);
        List<List<Address>> paths = new ArrayList<>();
        for (int second = 0; second < Scene.CALLS.toSeconds(); second++) {
            trial.mesh().at(trial.callsStart().plus(Duration.ofSeconds(second)), () -> {
                List<Node> nodes = trial.mesh().nodes();
                Address goal = nodes.get(layout.download().destination()).address();
                paths.add(nodes.get(layout.download().source()).state().path(Prefix.host(goal)).stream()
                        .map(Hop::node)
                        .toList());
            });
        }
        trial.run();
        assertThat(paths).noneMatch(List::isEmpty);
        return IntStream.range(1, paths.size())
                .filter(index -> !paths.get(index).equals(paths.get(index - 1)))
                .count();
    }

    @Test
    void walkingNodesLoseUnderOnePercentWithAKeyOverIpv6() {
        assertThat(mean(runThreeSeeds(Scene.WALK, KEY_REQUIRED, Family.IPV6), Trial.Result::percentLost))
                .isLessThan(1);
    }

    /** If every node at the edge of range were challenged in a separate frame, those would be half of all frames. */
    @Test
    void challengesSeldomTakeAFrameOfTheirOwn() {
        Trial trial = trialThatFailsOnProblems(Layout.standard(Scene.WALK, 1), KEY_REQUIRED, Family.IPV4, 1);
        List<Packet> packets = new ArrayList<>();
        trial.mesh().at(trial.callsStart(), () -> trial.mesh().tap(sent -> packets.add(sent.packet())));
        trial.run();
        assertThat(packets)
                .filteredOn(packet -> packet.messages().stream()
                        .allMatch(message -> message.body() instanceof Seal || message.body() instanceof Challenges))
                .hasSizeLessThan(packets.size() / 20);
    }

    /**
     * Nodes send less once they hear 60 ms of control airtime a second, so the total levels off a little above that.
     */
    @Test
    void fortyNodesInOneRoomUseLittleAirtimeAndLoseFewPackets() {
        Trial.Result result = trialThatFailsOnProblems(
                        Layout.random(Scene.STILL, 40, 15, 1), Parameters.DEFAULTS, Family.IPV4, 1)
                .run();
        assertThat(result.percentLost()).isLessThan(0.2);
        assertThat(result.airtime()).isLessThan(80);
    }

    /** The calls span 500 m or more, over twice as far as in the benchmark. */
    @Test
    @EnabledIfSystemProperty(
            named = "all.seeds",
            matches = "true",
            disabledReason = "it takes minutes; use ./check --all")
    void aHundredWalkingNodesLoseUnderTenPercentOnLittleAirtime() {
        Trial.Result result = trialThatFailsOnProblems(
                        Layout.random(Scene.WALK, 100, 750, 1), Parameters.DEFAULTS, Family.IPV4, 1)
                .run();
        assertThat(result.percentLost()).isLessThan(10);
        assertThat(result.airtime() / 100).isLessThan(6);
    }

    @ParameterizedTest
    @CsvSource({"500, 1", "3000, 1", "3000, 2", "3000, 3"})
    void whileAllFramesAreDelayedNodesSendLessAndAfterwardsRecoverAtOnce(int millis, long seed) {
        Trial trial =
                trialThatFailsOnProblems(Layout.standard(Scene.STILL, seed), Parameters.DEFAULTS, Family.IPV4, seed);
        Channel channel = trial.channel();
        Map<Integer, Duration> airtimeAt = new HashMap<>();
        for (int second : List.of(0, 20, 40, 60)) {
            trial.mesh().at(trial.callsStart().plus(Duration.ofSeconds(second)), () -> {
                airtimeAt.put(second, channel.airtime(FrameKind.CONTROL).plus(channel.airtime(FrameKind.ARP)));
                channel.setDeliveryDelay(Duration.ofMillis(second == 20 || second == 40 ? millis : 0));
            });
        }
        trial.run();
        assertThat(airtimeAt.get(60).minus(airtimeAt.get(40)))
                .isLessThan(airtimeAt.get(20).minus(airtimeAt.get(0)));
        // The frames that were held back all arrive together, and fill the channel for one more second.
        assertThat(trial.calls().percentLostFrom(Duration.ofSeconds(61).plusMillis(millis)))
                .isLessThan(0.3);
    }
}
