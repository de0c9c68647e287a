package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.simulate.Scenario;
import jolsrd.daemon.simulate.TopologyFile;

/** Settings, keys and topologies are read or refused with a reason. Settings that are read print as they were read. */
public final class FilesTarget {
    private FilesTarget() {}

    static Stream<byte[]> seeds() {
        return Stream.of(
                        Configuration.DEFAULTS
                                .with("announce=10.0.0.0/8,fd00::/8")
                                .with("cost.neighbor.10.0.0.1=2")
                                .with("interfaces=wlan0")
                                .toToml(),
                        "seeds = 2\nfield.nodes = [2, 3]\n[set]\ntimers = 'fixed'\n[variants.a]\nwillingness = 1",
                        "jolsrd-key-1:" + "0".repeat(64),
                        """
                {"nodes": [{"id": 0, "set": {"willingness": 7, "announce": ["10.0.0.0/8"]}}],
                 "links": [{"source": 0, "target": "a", "source_tq": 0.9, "bandwidth_mbit": 11, "delay_ms": 2}]}""")
                .map(text -> text.getBytes(StandardCharsets.UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        readUnlessRefused(() -> KeyFile.parse("file", text));
        readUnlessRefused(() -> new Scenario("file", text));
        readUnlessRefused(() -> TopologyFile.parse("file", text, Configuration.DEFAULTS));
        readUnlessRefused(() -> ConfigurationFile.parse("file", text).validated("file"))
                .ifPresent(settings -> {
                    settings.parameters();
                    assertThat(ConfigurationFile.parse("printed", settings.toToml())
                                    .toToml())
                            .isEqualTo(settings.toToml());
                });
    }

    private static <T> Optional<T> readUnlessRefused(Supplier<T> reader) {
        try {
            return Optional.of(reader.get());
        } catch (OperatorError refused) {
            assertThat(refused).hasMessageStartingWith("file");
            return Optional.empty();
        }
    }
}
