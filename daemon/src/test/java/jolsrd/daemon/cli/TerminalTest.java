package jolsrd.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.setup.Invitation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Types at the prompts of a second JVM, to which the program "script" gives a pseudo-terminal. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TerminalTest {
    private static final String ECHO_IS_ON = " echo ";

    /** Asks what "jolsrd join" asks. */
    static final class Prompts {
        public static void main(String[] unused) throws IOException {
            Invitation invitation = Invitation.parse("the input", Terminal.readInvitation());
            System.out.println(invitation.settings().givenToToml() + "confirmed: " + new Terminal().confirms());
        }
    }

    /** Types the text at the first prompt. Returns what the screen shows after it, and the terminal's last settings. */
    private static String screenAfterTyping(String text, String pipe) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String command = "trap : INT; '%s' '%s' %s; stty -a".formatted(java, Prompts.class.getName(), pipe);
        ProcessBuilder builder =
                new ProcessBuilder("env", "--default-signal=INT", "script", "-qec", command, "/dev/null");
        builder.environment().put("SHELL", "/bin/sh");
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.redirectErrorStream(true).start();
        try (InputStream screen = process.getInputStream()) {
            StringBuilder shown = new StringBuilder();
            while (shown.indexOf("Paste the invitation: ") < 0) {
                int next = screen.read();
                assertThat(next).as("the character after '%s'", shown).isNotNegative();
                shown.append((char) next);
            }
            process.getOutputStream().write(text.getBytes(UTF_8));
            process.getOutputStream().flush();
            return new String(screen.readAllBytes(), UTF_8);
        } finally {
            process.destroy();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "| cat"})
    void aWrappedInvitationIsHiddenAndAnAnswerTypedAheadCounts(String pipe) throws IOException {
        String line = new Invitation(KeyFile.generate(), Configuration.DEFAULTS.with("radio.ssid=field")).toLine();
        assertThat(screenAfterTyping(line.replaceAll(".{40}(?=.)", "$0\n") + "\ny\n", pipe))
                .contains("radio.ssid = \"field\"", "confirmed: true", ECHO_IS_ON)
                .doesNotContain(line.substring(0, 40), line.substring(40, 80));
    }

    @Test
    void anInterruptAtThePromptTurnsTheEchoBackOn() throws IOException {
        assertThat(screenAfterTyping("\u0003", "")).contains(ECHO_IS_ON).doesNotContain("confirmed");
    }
}
