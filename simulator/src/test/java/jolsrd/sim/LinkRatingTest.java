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
    private static RouterState.LinkEntry link(Net net, int from, int to) {
        return net.node(from).state().links().stream()
                .filter(link -> link.neighbor().equals(net.node(to).address()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aCleanLinkMustProveItselfAndIsThenPerfect() {
        Net net = new Net(1, 2, Parameters.DEFAULTS).line(0, 1);
        net.routesWithin(1);
        assertThat(link(net, 0, 1).inbound()).isLessThan(0.9);
        net.run(60);
        assertThat(link(net, 0, 1).cost()).isEqualTo(Cost.ONE_HOP);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.8})
    void aSteadyLinkIsRatedByTheShareThatItDelivers(double share) {
        Net net = new Net(1, 2, Parameters.DEFAULTS);
        net.connect(0, 1, share);
        net.run(600);
        DoubleSummaryStatistics ratings = new DoubleSummaryStatistics();
        for (int sample = 0; sample < 100; sample++) {
            net.run(60);
            ratings.accept(link(net, 0, 1).inbound());
        }
        assertThat(ratings.getAverage()).isCloseTo(share, within(0.06));
    }

    @Test
    void silenceCountsAsLossLongBeforeTheLinkExpires() {
        Net net = new Net(1, 3, Parameters.DEFAULTS).line(0, 1, 2, 0);
        net.run(600);
        net.cut(0, 2);
        net.run(20);
        assertThat(link(net, 0, 2).status()).isEqualTo(RouterState.LinkEntry.Status.SYMMETRIC);
        assertThat(net.nextHop(0, 2)).isEqualTo(1);
    }

    @Test
    void hellosThatWereOnlyLateLeaveNoMark() {
        Net net = new Net(1, 2, Parameters.DEFAULTS).line(0, 1);
        net.run(60);
        net.node(1).radio().reach(net.node(0).radio(), new Propagation(1, Duration.ofSeconds(12)));
        net.run(11);
        assertThat(link(net, 0, 1).inbound()).isLessThan(1);
        net.line(0, 1).run(10);
        assertThat(link(net, 0, 1).inbound()).isEqualTo(1);
    }

    @Test
    void aWeakLinkIsAdvertisedOnlyWhileRoutesNeedIt() {
        Net net = new Net(1, 4, Parameters.DEFAULTS).line(3, 0, 1, 2);
        net.connect(0, 2, 0.3);
        net.run(1800);
        Address far = net.node(2).address();
        assertThat(net.node(3).state().topology())
                .noneMatch(link ->
                        link.from().equals(net.node(0).address()) && link.to().equals(far));
        net.node(1).stop();
        net.routesWithin(120);
    }

    @Test
    void neighborsAtTheEdgeOfRangeRaiseNoAlarm() {
        Net net = new Net(1, 5, Parameters.DEFAULTS);
        List<Notice> notices = new ArrayList<>();
        net.mesh.observe((node, notice) -> notices.add(notice));
        for (int node = 1; node < 5; node++) {
            net.connect(0, node, 0.08 * node);
        }
        net.run(4 * 3600);
        assertThat(notices)
                .anyMatch(Notice.NeighborGained.class::isInstance)
                .noneMatch(Notice.ProblemFound.class::isInstance);
    }
}
