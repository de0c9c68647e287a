package jolsrd.daemon.multicast;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.daemon.config.MulticastSettings.Relays;
import jolsrd.message.Address;
import jolsrd.message.Willingness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectorsTest {
    private static Address address(int node) {
        return Address.parse("10.0.0." + node);
    }

    private static LinkEntry link(int node, LinkEntry.Status status, double delivery) {
        return new LinkEntry(
                new InterfaceId(1), address(node), address(node), status, 1, delivery, Cost.ONE_HOP, Duration.ZERO);
    }

    /** {@code degree} is the number of the neighbor's own neighbors, including us. */
    private static NeighborEntry neighbor(int node, boolean isSelector, int degree) {
        List<Address> others =
                IntStream.range(1, degree).mapToObj(n -> address(100 + n)).toList();
        return new NeighborEntry(address(node), true, Willingness.DEFAULT, false, isSelector, others);
    }

    @ParameterizedTest
    @CsvSource({
        "S_MPR, 0.7, true, 2, 10.0.0.1",
        "MPR, 1, true, 2, 10.0.0.1",
        "MPR, 1, false, 2, ''",
        "MPR, 0.7, true, 9, 10.0.0.1 10.0.0.2",
        "MPR, NaN, true, 9, 10.0.0.1 10.0.0.2",
        "MPR, 0.7, false, 6, 10.0.0.1 10.0.0.2",
        "MPR, 0.7, false, 7, ''",
        "ALL, 1, false, 9, 10.0.0.1 10.0.0.2"
    })
    void moreThanTheSelectorsAreRelayedOnlyWhereThatMakesUpForLoss(
            Relays relays, double delivery, boolean isSelector, int degree, String expected) {
        List<LinkEntry> links = List.of(
                link(1, LinkEntry.Status.SYMMETRIC, 1),
                link(2, LinkEntry.Status.SYMMETRIC, delivery),
                link(3, LinkEntry.Status.LOST, 0));
        List<NeighborEntry> neighbors = List.of(neighbor(1, isSelector, 9), neighbor(2, false, degree));

        assertThat(Selectors.choose(links, neighbors, relays).stream()
                        .map(link -> link.address().toString())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void aNodeWithOneNeighborDoesNotSendItsPacketsBack() {
        assertThat(Selectors.choose(
                        List.of(link(1, LinkEntry.Status.SYMMETRIC, 0.7)), List.of(neighbor(1, false, 2)), Relays.MPR))
                .isEmpty();
    }
}
