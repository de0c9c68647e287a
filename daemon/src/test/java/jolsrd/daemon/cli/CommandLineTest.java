package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "run ",
                "show ",
                "config ",
                "config check ",
                "config print ",
                "config import ",
                "reload ",
                "sim ",
                "demo "
            })
    void helpAndVersionWorkEverywhere(String command) {
        assertThat(Cli.run((command + "--help").split(" ")).out()).startsWith("Usage: jolsrd " + command);
        assertThat(Cli.run((command + "--version").split(" ")).out()).startsWith("jolsrd ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "rnu | 'rnu'",
                "show rotes | did you mean 'routes'?",
                "show --jsno | did you mean '--json'?",
                "config | see 'jolsrd config --help'",
                "run -c /dev/null | as in 'jolsrd run wlan0'",
                "run -c /dev/null wlan0/1 | is not an interface name",
                "config check /no/such.toml | cannot read /no/such.toml: there is no such file",
                "config check / | cannot read /: Is a directory",
                "config check /dev/zero | is it the right file?",
                "config check /dev/null --set willingness | write it as KEY=VALUE",
                "config check /dev/null --set anounce=10.0.0.0/8 | --set: unknown setting 'anounce'; did"
                        + " you mean 'announce'?"
            })
    void aUsageErrorIsExplainedInOneLine(String arguments, String message) {
        Cli.run(arguments.split(" ")).assertRefused(message);
    }

    @Test
    void helpDescribesOneCommandOrListsAll() {
        assertThat(Cli.run("help").out()).contains("status", "doctor");
        assertThat(Cli.run("help", "doctor").out()).startsWith("Usage: jolsrd doctor");
        Cli.run("help", "nonsense").assertRefused("nonsense");
    }
}
