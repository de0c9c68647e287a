package jolsrd.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import jolsrd.daemon.host.Installation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoIT {
    @TempDir
    Path temporary;

    private Process startDemo() throws IOException {
        // Start it as a terminal would: in a process group of its own, and with the default action for SIGINT.
        ProcessBuilder builder = new ProcessBuilder(
                        "env",
                        "--default-signal=INT",
                        "setsid",
                        Installation.launcher().toString(),
                        "demo")
                .redirectErrorStream(true);
        builder.environment().put("JOLSRD_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        return builder.start();
    }

    @Test
    void formsPingsHealsAndCleansUp() throws Exception {
        Process demo = startDemo();
        String output = new String(demo.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(demo.waitFor()).as(output).isZero();
        assertThat(output)
                .containsSubsequence(
                        "30 of 30",
                        "bytes from 10.98.0.4",
                        "is cut",
                        "has healed",
                        "ttl=61",
                        "over the Internet",
                        "5 to 6, is cut",
                        "ttl=64",
                        " 0% packet loss",
                        "are gone");
        assertThat(temporary).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT -", "TERM "})
    void cleansUpWhenInterrupted(String signalAndTarget) throws Exception {
        Process demo = startDemo();
        BufferedReader output = demo.inputReader();
        assertThat(output.lines().anyMatch(line -> line.contains("of 30"))).isTrue();
        List<ProcessHandle> children = demo.descendants().toList();
        assertThat(children).hasSizeGreaterThan(12);
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + signalAndTarget + demo.pid())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(output.lines().toList()).last().isEqualTo("jolsrd: the demo was interrupted, and has cleaned up");
        assertThat(demo.waitFor()).isOne();
        Testbed.await(() -> assertThat(children).noneMatch(ProcessHandle::isAlive));
        assertThat(temporary).isEmptyDirectory();
    }
}
