package jolsrd.daemon.router;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jolsrd.core.Numbering;
import jolsrd.daemon.error.OperatorError;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps sequence numbers across restarts, so that other nodes accept our first messages as new.
 *
 * <p>The file holds numbers that are ahead of those in use, and is written again when half of that lead is used up.
 * That happens about once an hour, which is rare enough for an SD card. The lead is small enough that olsrd treats the
 * jump as an ordinary step and not as a restart.
 */
final class SavedNumbering {
    static final int MESSAGE_LEAD = 4096;
    static final int ANSN_LEAD = 512;

    private static final Logger LOG = LoggerFactory.getLogger(SavedNumbering.class);
    private static final Pattern FORMAT = Pattern.compile("version = 1\nmessage = ([0-9]{1,5})\nansn = ([0-9]{1,5})\n");

    private static final int MAX_BYTES = 256;

    private final Path file;
    private final Executor diskWriter;
    private @Nullable Numbering base;
    private boolean warned;

    /** The file's name includes the address, because the kernel may reuse the number for another network namespace. */
    SavedNumbering(Path directory, long namespace, Address mainAddress, Executor diskWriter) {
        this.file = directory.resolve("numbering-" + namespace + "-" + mainAddress);
        this.diskWriter = diskWriter;
    }

    Optional<Numbering> load() {
        try (InputStream in = Files.newInputStream(file)) {
            Matcher fields = FORMAT.matcher(new String(in.readNBytes(MAX_BYTES), StandardCharsets.US_ASCII));
            if (fields.matches()) {
                return Optional.of(new Numbering(
                        new SequenceNumber(Integer.parseInt(fields.group(1))),
                        new SequenceNumber(Integer.parseInt(fields.group(2)))));
            }
            LOG.warn("{} is damaged or of a newer format; starting with new sequence numbers", file);
        } catch (IOException | IllegalArgumentException e) {
            LOG.debug("no sequence numbers in {}: {}", file, e.toString());
        }
        return Optional.empty();
    }

    void saveAheadIfDue(Numbering now) {
        if (base == null
                || now.message().stepsSince(base.message()) > MESSAGE_LEAD / 2
                || now.ansn().stepsSince(base.ansn()) > ANSN_LEAD / 2) {
            base = now;
            save(new Numbering(now.message().plus(MESSAGE_LEAD), now.ansn().plus(ANSN_LEAD)));
        }
    }

    void save(Numbering numbering) {
        diskWriter.execute(
                () -> write("version = 1\nmessage = " + numbering.message() + "\nansn = " + numbering.ansn() + "\n"));
    }

    private void write(String text) {
        Path fresh = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.writeString(
                    fresh,
                    text,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!warned) {
                LOG.warn(
                        "cannot write {}: {}; set state-directory, or the mesh may be slow to believe us after a"
                                + " restart",
                        file,
                        OperatorError.reason(e));
            }
            warned = true;
        }
    }
}
