package jolsrd.daemon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;

/** A command run in this JVM. */
record Cli(int status, String out, String err) {
    static Cli run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = JolsrdCommand.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        return new Cli(status, out.toString(), err.toString());
    }

    void assertRefused(String... words) {
        assertThat(status).isNotZero();
        assertThat(out).isEmpty();
        assertThat(err).hasLineCount(1).startsWith("jolsrd: ").contains(words);
    }
}
