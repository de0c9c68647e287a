package jolsrd.daemon.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.setup.Invitation;
import jolsrd.daemon.setup.Questions;
import jolsrd.daemon.text.TextFile;

/** Talks to the person at the terminal, even while standard input carries an invitation. */
final class Terminal implements Questions {
    private static final Path DEVICE = Path.of("/dev/tty");

    @Override
    public String ask(String question, String suggestion) {
        String answer = prompt(question + " [" + suggestion + "] ").strip();
        return answer.isEmpty() ? suggestion : answer;
    }

    boolean confirms() {
        return prompt("Go ahead? [y/N] ").strip().matches("(?i)y|yes");
    }

    /** Returns what is piped in, or else asks for the invitation without showing it. */
    static String readInvitation() throws IOException {
        if (!Files.readSymbolicLink(Path.of("/proc/self/fd/0")).toString().matches("/dev/(pts|tty|console).*")) {
            return new String(System.in.readNBytes(TextFile.Kind.KEYS.maxBytes()), StandardCharsets.UTF_8);
        }
        String line = promptHidden("Paste the invitation: ");
        StringBuilder text = new StringBuilder(line);
        // The further lines of a wrapped invitation would otherwise go to the shell, and into its history.
        while (!line.isBlank() && Invitation.isCutShort(text.toString())) {
            line = promptHidden("Paste the rest of it, or press Enter: ");
            text.append('\n').append(line);
        }
        return text.toString();
    }

    private static String promptHidden(String prompt) {
        // Java can hide the typing only while the output goes to the terminal too.
        return Optional.ofNullable(System.console())
                .map(console -> new String(Objects.requireNonNullElse(console.readPassword("%s", prompt), new char[0])))
                .orElseGet(() -> prompt(prompt));
    }

    private static String prompt(String text) {
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(Files.newInputStream(DEVICE), StandardCharsets.UTF_8))) {
            Files.writeString(DEVICE, text, StandardOpenOption.WRITE);
            return Objects.requireNonNullElse(in.readLine(), "");
        } catch (IOException noTerminal) {
            throw new OperatorError("there is no terminal to ask on, so nothing was changed; add --yes to go ahead");
        }
    }
}
