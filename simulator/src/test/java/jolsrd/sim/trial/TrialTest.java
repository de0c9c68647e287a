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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The protocol on the shared channel. The limits for the five scenes come from olsrd and babeld on ns-3, in the
 * proportions that docs/performance.md aims at. Those of the busy scene are wider, because the simulator's download
 * collides more than ns-3's does.
 */
class TrialTest {
    private static final Parameters KEYED = Parameters.DEFAULTS.toBuilder()
            .authentication(new Authentication(1, true))
            .build();

    private static Trial trial(Layout layout, Parameters parameters, Family family, long seed) {
        Trial trial = new Trial(layout, parameters, family, seed);
        trial.mesh().observe((node, notice) -> assertThat(notice).isNotInstanceOf(Notice.ProblemFound.class));
        return trial;
    }

    private static List<Trial.Result> threeRuns(Scene scene, Parameters parameters, Family family) {
        return LongStream.rangeClosed(1, 3)
                .parallel()
                .mapToObj(seed -> trial(Layout.standard(scene, seed), parameters, family, seed)
                        .run())
                .toList();
    }

    private static double mean(List<Trial.Result> runs, ToDoubleFunction<Trial.Result> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"STILL, 0.5, 25, 100", "BUSY, 5, 24, 70", "JAM, 0.5, 30, 90", "WALK, 1, 38, 150", "DRIVE, 10, 95, 165"})
    void fewPacketsAreLostOnLittleAirtimeAndNoAlarmIsRaised(Scene scene, double lost, double airtime, double peak) {
        List<Trial.Result> runs = threeRuns(scene, Parameters.DEFAULTS, Family.IPV4);
        assertThat(mean(runs, Trial.Result::percentLost)).isLessThan(lost);
        assertThat(mean(runs, Trial.Result::airtime)).isLessThan(airtime);
        assertThat(runs).allSatisfy(run -> assertThat(run.peakAirtime()).isLessThan(peak));
    }

    /** Each node that begins to carry traffic rates its links more warily, so all have news at the same moment. */
    @Test
    void callsThatBeginTogetherSetOffNoBurstOfNews() {
        double millis = LongStream.rangeClosed(1, 8)
                .parallel()
                .mapToDouble(TrialTest::controlMillisInFirstSecondOfCalls)
                .average()
                .orElseThrow();
        assertThat(millis).isLessThan(40);
    }

    private static double controlMillisInFirstSecondOfCalls(long seed) {
        Trial trial = trial(Layout.standard(Scene.STILL, seed), Parameters.DEFAULTS, Family.IPV4, seed);
        List<Duration> airtime = new ArrayList<>();
        for (Time time : List.of(trial.callsStart(), trial.callsStart().plus(Duration.ofSeconds(1)))) {
            trial.mesh().at(time, () -> airtime.add(trial.channel().airtime(FrameKind.CONTROL)));
        }
        trial.run();
        return airtime.get(1).minus(airtime.get(0)).toNanos() / 1e6;
    }

    /** The download destroys broadcasts on its own links, which must not make it flee them. */
    @Test
    void aDownloadAmongStillNodesKeepsItsPath() {
        assertThat(LongStream.rangeClosed(1, 6)
                        .parallel()
                        .map(TrialTest::movesOfTheDownload)
                        .sum())
                .isLessThan(6 * 5);
    }

    private static long movesOfTheDownload(long seed) {
        Layout layout = Layout.standard(Scene.BUSY, seed);
        Trial trial = trial(layout, Parameters.DEFAULTS, Family.IPV4, seed);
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
    void walkersLoseAsFewWithAKeyOverIpv6() {
        assertThat(mean(threeRuns(Scene.WALK, KEYED, Family.IPV6), Trial.Result::percentLost))
                .isLessThan(1);
    }

    /** A challenge to each node that is heard now and then at the edge of range would be half of all frames. */
    @Test
    void challengesSeldomTakeAFrameOfTheirOwn() {
        Trial trial = trial(Layout.standard(Scene.WALK, 1), KEYED, Family.IPV4, 1);
        List<Packet> packets = new ArrayList<>();
        trial.mesh().at(trial.callsStart(), () -> trial.mesh().tap(sent -> packets.add(sent.packet())));
        trial.run();
        assertThat(packets)
                .filteredOn(packet -> packet.messages().stream()
                        .allMatch(message -> message.body() instanceof Seal || message.body() instanceof Challenges))
                .hasSizeLessThan(packets.size() / 20);
    }

    /** Nodes begin to hold back when they hear 60 ms/s, so the room settles a little above that. */
    @Test
    void fortyNodesInOneRoomLeaveTheChannelToTheirUsers() {
        Trial.Result result = trial(Layout.random(Scene.STILL, 40, 15, 1), Parameters.DEFAULTS, Family.IPV4, 1)
                .run();
        assertThat(result.percentLost()).isLessThan(0.2);
        assertThat(result.airtime()).isLessThan(80);
    }

    /** The calls span 500 m or more, over twice as far as in the benchmark. */
    @Test
    void aHundredWalkersKeepTheirCalls() {
        Trial.Result result = trial(Layout.random(Scene.WALK, 100, 750, 1), Parameters.DEFAULTS, Family.IPV4, 1)
                .run();
        assertThat(result.percentLost()).isLessThan(10);
        assertThat(result.airtime() / 100).isLessThan(6);
    }

    @ParameterizedTest
    @CsvSource({"500, 1", "3000, 1", "3000, 2", "3000, 3"})
    void whileEverythingIsLateItSendsLessAndThenItRecoversAtOnce(int millis, long seed) {
        Trial trial = trial(Layout.standard(Scene.STILL, seed), Parameters.DEFAULTS, Family.IPV4, seed);
        Channel channel = trial.channel();
        Map<Integer, Duration> airtimeAt = new HashMap<>();
        for (int second : List.of(0, 20, 40, 60)) {
            trial.mesh().at(trial.callsStart().plus(Duration.ofSeconds(second)), () -> {
                airtimeAt.put(second, channel.airtime(FrameKind.CONTROL).plus(channel.airtime(FrameKind.ARP)));
                channel.setLateness(Duration.ofMillis(second == 20 || second == 40 ? millis : 0));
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
