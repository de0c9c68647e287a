package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import jolsrd.release.Released;
import org.junit.jupiter.api.Test;

/** Files that users wrote for an earlier release must still be read completely. */
class ReleasedFilesTest {
    @Test
    void everySettingKeepsItsValue() throws IOException {
        assertThat(Cli.run("config", "print", Released.file("settings.toml").toString())
                        .out()
                        .lines())
                .containsAll(Files.readAllLines(Released.file("settings.toml")));
    }

    @Test
    void aTopologyIsRouted() {
        assertThat(Cli.run("sim", "--topology", Released.file("topology.json").toString(), "--json")
                        .out())
                .contains("\"id\":\"roof\"", "\"connected\":6,\"routed\":6");
    }

    @Test
    void aScenarioRunsEachOfItsVariants() {
        Cli run = Cli.run(("sim --csv --set field.nodes=8 --set seeds=1 --duration 5s --scenario "
                        + Released.file("scenario.toml"))
                .split(" "));
        assertThat(run.out().lines().map(line -> line.split(",", -1)[0]))
                .containsExactly("variant", "rfc3626", "shared", "geo-fixed", "geo");
    }
}
