package jolsrd.daemon.names;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Libc;

/** Sends SIGHUP to the process in a pid file, so that a DNS server reads the hosts file again. */
final class ReloadSignal {
    private static final int SIGHUP = 1;
    private static final int MOST_BYTES = 32;

    /** Delivers the signal. */
    interface Sender {
        void send(int pid) throws KernelException;
    }

    private final Sender sender;
    private boolean owed;
    private int failedPid;
    private Optional<String> fault = Optional.empty();

    ReloadSignal(Sender sender) {
        this.sender = sender;
    }

    static void sendTo(int pid) throws KernelException {
        KernelException.attempt("send SIGHUP to process " + pid, () -> Libc.kill(pid, SIGHUP));
    }

    /** Sends the signal if the hosts file has changed since the last one, and returns why that has not worked. */
    Optional<String> update(Optional<Path> pidFile, boolean hostsChanged) {
        owed = pidFile.isPresent() && (owed || hostsChanged);
        if (!owed) {
            return Optional.empty();
        }
        try {
            int pid = readPid(pidFile.orElseThrow());
            // Trying a dead process's number in every round would in time end whichever process gets that number.
            if (hostsChanged || pid != failedPid) {
                send(pid);
            }
        } catch (IOException e) {
            failedPid = 0;
            fault = Optional.of("cannot read " + pidFile.orElseThrow() + ": " + OperatorError.reason(e));
        }
        return fault.map(text -> NameSettings.RELOAD_PID_FILE.key() + ": " + text);
    }

    private void send(int pid) {
        try {
            sender.send(pid);
            owed = false;
            fault = Optional.empty();
        } catch (KernelException e) {
            failedPid = pid;
            fault = Optional.of(e.getMessage()
                    + (e.code() == Errno.EPERM ? "; the daemon needs CAP_KILL, as names.md in the manual shows" : ""));
        }
    }

    /** Refuses 0 and negative numbers, which stand for many processes, and also init and ourselves. */
    private static int readPid(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(MOST_BYTES), StandardCharsets.US_ASCII)
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip();
            int pid = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
            if (pid <= 1 || pid == ProcessHandle.current().pid()) {
                throw new IOException("it does not hold the id of a process that may be signalled");
            }
            return pid;
        }
    }
}
