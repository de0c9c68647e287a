package jolsrd.daemon.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.daemon.config.Configuration;
import jolsrd.message.Address;
import jolsrd.message.Names;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"roof", "ROOF", "Roof.Mesh", "roof.mesh.", "roof.olsr"})
    void aCommandMayWriteANameInAnyCaseAndWithEitherSuffix(String text) {
        NameDirectory directory = new NameDirectory(List.of(node("Roof", "fd00::1"), node("Roof", "10.0.0.1")));

        assertThat(NameDirectory.isName(text)).isTrue();
        assertThat(directory.lookUp(text, Configuration.DEFAULTS)).hasToString("[10.0.0.1, fd00::1]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "10.0.0.1", "10.0.0", "fd00::1", "10.0.0.0/8", "a b", "a\033[2J"})
    void addressesAndRubbishAreNotNames(String text) {
        assertThat(NameDirectory.isName(text)).isFalse();
    }

    @Test
    void anUnknownNameIsAnsweredWithTheNearest() {
        NameDirectory directory = new NameDirectory(List.of(node("roof", "10.0.0.1"), node("mesh", "10.0.0.2")));

        assertThatThrownBy(() -> directory.lookUp("Rouf.mesh", Configuration.DEFAULTS))
                .hasMessageStartingWith("no node is called 'Rouf.mesh'; did you mean 'roof'?");
        assertThatThrownBy(() -> new NameDirectory(List.of()).lookUp("roof", Configuration.DEFAULTS))
                .hasMessage("no node is called 'roof'; no node has announced a name");
    }

    @Test
    void aSharedNameIsAnsweredWithItsFirstDistinctForms() {
        NameDirectory directory = new NameDirectory(IntStream.rangeClosed(1, 20)
                .mapToObj(n -> node("pi", "10.0.0." + n))
                .toList());

        assertThatThrownBy(() -> directory.lookUp("pi.mesh", Configuration.DEFAULTS))
                .hasMessageStartingWith("several nodes are called 'pi.mesh'; use one of pi-10-0-0-1, pi-10-0-0-2,")
                .hasMessageEndingWith("pi-10-0-0-12 and 8 more in 'jolsrd show names'");
        assertThat(directory.lookUp("pi-10-0-0-20", Configuration.DEFAULTS)).hasToString("[10.0.0.20]");
    }
}
