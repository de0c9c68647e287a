package jolsrd.daemon.show;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.message.Address;
import jolsrd.message.Names;
import org.junit.jupiter.api.Test;

class NameDirectoryTest {
    private static NameEntry node(String name, String address) {
        Names.Host host = new Names.Host(name, Address.parse(address));
        return new NameEntry(
                host.address(),
                new Names(List.of(host), List.of(), List.of(), Optional.empty()),
                Duration.ofMinutes(1));
    }

    @Test
    void aNodeWithBothFamiliesDoesNotShareItsNameWithItself() {
        NameDirectory directory = new NameDirectory(List.of(node("Roof", "fd00::1"), node("Roof", "10.0.0.1")));

        assertThat(directory.addressesOf("rOOF")).hasToString("[10.0.0.1, fd00::1]");
        assertThat(directory.nameOf(Address.parse("fd00::1"))).contains("Roof");
        assertThat(directory.sharedNames()).isEmpty();
    }

    @Test
    void nodesWithOneNameHaveDistinctFormsThatOutlastTheClash() {
        NameDirectory clash =
                new NameDirectory(List.of(node("pi", "10.0.0.7"), node("Pi", "10.0.0.3"), node("pi", "fd00::7")));

        assertThat(clash.addressesOf("pi")).hasToString("[10.0.0.3]");
        assertThat(clash.addressesOf("pi-10-0-0-7")).hasToString("[10.0.0.7]");
        assertThat(clash.nameOf(Address.parse("10.0.0.7"))).contains("pi-10-0-0-7");
        assertThat(clash.sharedNames()).isEqualTo(Map.of("pi", List.of("Pi-10-0-0-3", "pi-10-0-0-7", "pi-fd00--7")));
        assertThat(new NameDirectory(List.of(node("pi", "10.0.0.7"))).addressesOf("pi-10-0-0-7"))
                .hasToString("[10.0.0.7]");
    }

    @Test
    void nobodyCanTakeAnotherNodesDistinctFormAndItFitsADnsLabel() {
        String longName = "n".repeat(63);
        NameDirectory directory = new NameDirectory(List.of(
                node("pi", "10.0.0.7"),
                node("pi-10-0-0-7", "10.0.0.1"),
                node(longName, "10.0.0.8"),
                node(longName, "10.0.0.9")));

        assertThat(directory.addressesOf("pi-10-0-0-7")).hasToString("[10.0.0.7]");
        assertThat(directory.nameOf(Address.parse("10.0.0.9")).orElseThrow())
                .hasSize(63)
                .endsWith("n-10-0-0-9");
    }
}
