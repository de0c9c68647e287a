package jolsrd.daemon.setup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.text.JsonValue;

/**
 * How the machine was before its first set-up, kept in {@code /etc/jolsrd/before-setup}. Each entry is saved before the
 * change that it undoes, so that a set-up that was cut short can be undone too.
 */
final class UndoRecord {
    static final Path DIRECTORY = SystemFiles.DIRECTORY.resolve("before-setup");

    private static final Path INDEX = DIRECTORY.resolve("index.json");
    private static final int FORMAT = 1;

    /**
     * A file that the set-up has written.
     *
     * @param existed whether there was such a file before, of which the directory then holds a copy
     * @param checksum that of the text written, or empty once somebody else has edited the file
     */
    private record WrittenFile(boolean existed, String checksum) {}

    /** Whether jolsrd.service started at boot, and whether it ran. */
    record ServiceState(boolean enabled, boolean active) {}

    private final SystemFiles files;
    private final RadioState radio;
    private final ServiceState service;
    private final Map<Path, WrittenFile> written = new LinkedHashMap<>();

    UndoRecord(SystemFiles files, RadioState radio, ServiceState service) {
        this.files = files;
        this.radio = radio;
        this.service = service;
    }

    static Optional<UndoRecord> read(SystemFiles files) {
        if (!files.exists(INDEX)) {
            return Optional.empty();
        }
        JsonValue index = JsonValue.parse(INDEX.toString(), files.read(INDEX));
        if (index.get("version").number(1, Integer.MAX_VALUE) > FORMAT) {
            throw new OperatorError(INDEX + " needs a newer jolsrd");
        }
        JsonValue radio = index.get("radio");
        UndoRecord record = new UndoRecord(
                files,
                new RadioState(
                        radio.get("name").text(),
                        (int) radio.get("mode").number(0, Integer.MAX_VALUE),
                        radio.get("up").asBoolean(),
                        radio.get("blocked").asBoolean(),
                        radio.get("addresses").items().stream()
                                .map(JsonValue::text)
                                .toList()),
                new ServiceState(
                        index.get("enabled").asBoolean(), index.get("active").asBoolean()));
        for (JsonValue file : index.get("files").items()) {
            record.written.put(
                    Path.of(file.get("path").text()),
                    new WrittenFile(
                            file.get("existed").asBoolean(),
                            file.get("checksum").text()));
        }
        return Optional.of(record);
    }

    void save() throws IOException {
        Fields index = new Fields()
                .with("version", FORMAT)
                .with(
                        "radio",
                        new Fields()
                                .with("name", radio.name())
                                .with("mode", radio.mode())
                                .with("up", radio.up())
                                .with("blocked", radio.blocked())
                                .with("addresses", radio.addresses()))
                .with("enabled", service.enabled())
                .with("active", service.active())
                .with(
                        "files",
                        written.entrySet().stream()
                                .map(each -> new Fields()
                                        .with("path", each.getKey())
                                        .with("existed", each.getValue().existed())
                                        .with("checksum", each.getValue().checksum()))
                                .toList());
        files.write(INDEX, Json.of(index), SystemFiles.Readers.AS_USUAL);
    }

    RadioState radio() {
        return radio;
    }

    ServiceState service() {
        return service;
    }

    List<Path> writtenFiles() {
        return List.copyOf(written.keySet());
    }

    /** Writes a file, after noting what it replaces. */
    void write(Path file, String text, SystemFiles.Readers readers) throws IOException {
        boolean isFirstWrite = !written.containsKey(file);
        boolean existed = isFirstWrite ? files.exists(file) : existed(file);
        if (isFirstWrite && existed) {
            Files.createDirectories(files.locate(DIRECTORY));
            Files.copy(
                    files.locate(file),
                    files.locate(copyOf(file)),
                    StandardCopyOption.COPY_ATTRIBUTES,
                    StandardCopyOption.REPLACE_EXISTING);
            try (FileChannel copy = FileChannel.open(files.locate(copyOf(file)))) {
                copy.force(true);
            }
        }
        written.put(file, new WrittenFile(existed, !isFirstWrite && isEdited(file) ? "" : Crc32.of(text)));
        save();
        files.write(file, text, readers);
    }

    boolean existed(Path file) {
        return requireNonNull(written.get(file)).existed();
    }

    /** Whether the file holds something that neither the set-up wrote nor the undo would bring back. */
    boolean isEdited(Path file) {
        String text = files.read(file);
        return files.exists(file)
                && !requireNonNull(written.get(file)).checksum().equals(Crc32.of(text))
                && !(existed(file) && text.equals(files.read(copyOf(file))));
    }

    /** Restores a file. It may be repeated, since the copy stays until {@link #discard}. */
    void restore(Path file) throws IOException {
        if (existed(file)) {
            Files.copy(
                    files.locate(copyOf(file)),
                    files.exists(file) ? files.locate(file).toRealPath() : files.locate(file),
                    StandardCopyOption.COPY_ATTRIBUTES,
                    StandardCopyOption.REPLACE_EXISTING);
        } else {
            files.delete(file);
        }
    }

    void discard() throws IOException {
        files.delete(INDEX);
        for (Path copy : files.list(DIRECTORY)) {
            files.delete(copy);
        }
        files.delete(DIRECTORY);
    }

    private static Path copyOf(Path file) {
        return DIRECTORY.resolve(file.toString().substring(1).replace('/', '-'));
    }
}
