package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import jolsrd.core.Cost;
import jolsrd.core.Notice;
import jolsrd.core.RouterState;
import jolsrd.core.node.Parameters;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkRatingTest {
    private static RouterState.LinkEntry link(TestNetwork network, int from, int to) {
        return network.node(from).state().links().stream()
                .filter(link -> link.neighbor().equals(network.node(to).address()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aLosslessLinkStartsWithALowRatingAndReachesACostOfOneHop() {
        TestNetwork network = new TestNetwork(1, 2, Parameters.DEFAULTS).connectInLine(0, 1);
        network.assertRoutesWithin(1);
        assertThat(link(network, 0, 1).inbound()).isLessThan(0.9);
        network.run(60);
        assertThat(link(network, 0, 1).cost()).isEqualTo(Cost.ONE_HOP);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.8})
    void aSteadyLinkIsRatedByTheShareThatItDelivers(double share) {
        TestNetwork network = new TestNetwork(1, 2, Parameters.DEFAULTS);
        network.connect(0, 1, share);
        network.run(600);
        DoubleSummaryStatistics ratings = new DoubleSummaryStatistics();
        for (int sample = 0; sample < 100; sample++) {
            network.run(60);
            ratings.accept(link(network, 0, 1).inbound());
        }
        assertThat(ratings.getAverage()).isCloseTo(share, within(0.06));
    }

    @Test
    void silenceCountsAsLossLongBeforeTheLinkExpires() {
        TestNetwork network = new TestNetwork(1, 3, Parameters.DEFAULTS).connectInLine(0, 1, 2, 0);
        network.run(600);
        network.cut(0, 2);
        network.run(20);
        assertThat(link(network, 0, 2).status()).isEqualTo(RouterState.LinkEntry.Status.SYMMETRIC);
        assertThat(network.nextHop(0, 2)).isEqualTo(1);
    }

    @Test
    void delayedHellosDoNotLowerTheRatingOnceTheyArrive() {
        TestNetwork network = new TestNetwork(1, 2, Parameters.DEFAULTS).connectInLine(0, 1);
        network.run(60);
        network.node(1).radio().reach(network.node(0).radio(), new Propagation(1, Duration.ofSeconds(12)));
        network.run(11);
        assertThat(link(network, 0, 1).inbound()).isLessThan(1);
        network.connectInLine(0, 1).run(10);
        assertThat(link(network, 0, 1).inbound()).isEqualTo(1);
    }

    @Test
    void aWeakLinkIsAdvertisedOnlyWhileRoutesNeedIt() {
        TestNetwork network = new TestNetwork(1, 4, Parameters.DEFAULTS).connectInLine(3, 0, 1, 2);
        network.connect(0, 2, 0.3);
        network.run(1800);
        Address far = network.node(2).address();
        assertThat(network.node(3).state().topology())
                .noneMatch(link -> link.from().equals(network.node(0).address())
                        && link.to().equals(far));
        network.node(1).stop();
        network.assertRoutesWithin(120);
    }

    @Test
    void neighborsAtTheEdgeOfRangeAreNotReportedAsProblems() {
        TestNetwork network = new TestNetwork(1, 5, Parameters.DEFAULTS);
        List<Notice> notices = new ArrayList<>();
        network.mesh.observe((node, notice) -> notices.add(notice));
        for (int node = 1; node < 5; node++) {
            network.connect(0, node, 0.08 * node);
        }
        network.run(4 * 3600);
        assertThat(notices)
                .anyMatch(Notice.NeighborGained.class::isInstance)
                .noneMatch(Notice.ProblemFound.class::isInstance);
    }
}
