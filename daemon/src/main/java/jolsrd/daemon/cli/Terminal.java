package jolsrd.daemon.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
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
        // Java's Console would show the secret if the output were piped. The hook covers an interrupt at the prompt.
        Thread restoreEcho = new Thread(() -> setEcho(true));
        setEcho(false);
        Runtime.getRuntime().addShutdownHook(restoreEcho);
        try {
            return promptForInvitation();
        } finally {
            setEcho(true);
            Runtime.getRuntime().removeShutdownHook(restoreEcho);
        }
    }

    private static String promptForInvitation() {
        String line = prompt("Paste the invitation: ");
        StringBuilder text = new StringBuilder(line);
        // The further lines of a wrapped invitation would otherwise go to the shell, and into its history.
        while (!line.isBlank() && Invitation.isCutShort(text.toString())) {
            line = prompt("Paste the rest of it, or press Enter: ");
            text.append('\n').append(line);
        }
        return text.toString();
    }

    /** Reads byte by byte, because a buffer would also take lines that were pasted or typed ahead, and lose them. */
    private static String prompt(String text) {
        try (InputStream in = Files.newInputStream(DEVICE)) {
            Files.writeString(DEVICE, text, StandardOpenOption.WRITE);
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next = in.read(); next != -1 && next != '\n'; next = in.read()) {
                line.write(next);
            }
            return line.toString(StandardCharsets.UTF_8);
        } catch (IOException noTerminal) {
            throw new OperatorError("there is no terminal to ask on, so nothing was changed; add --yes to go ahead");
        }
    }

    private static void setEcho(boolean on) {
        try {
            // With echonl the cursor still moves to the next line when Enter is pressed.
            List<String> command = on ? List.of("stty", "echo", "-echonl") : List.of("stty", "-echo", "echonl");
            new ProcessBuilder(command).inheritIO().start().onExit().join();
        } catch (IOException e) {
            throw new OperatorError("cannot hide what you type without stty; give the invitation in a file");
        }
    }
}
