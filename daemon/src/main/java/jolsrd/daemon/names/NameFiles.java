package jolsrd.daemon.names;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.NameSettings;
import jolsrd.daemon.config.Setting;
import jolsrd.daemon.error.OperatorError;
import org.jspecify.annotations.Nullable;

/** Brings each configured file up to date, and signals the program that reads the hosts file. */
final class NameFiles {
    /** What a round did. {@code faults} has all that an operator must correct, whether or not it is new. */
    record Result(boolean wrote, List<String> faults) {}

    /** One kind of file, at the path that the settings now give. */
    private static final class Slot {
        private final Setting<Optional<Path>> setting;
        private final Function<String, NameFormat> newFormat;
        private @Nullable ReplacedFile file;
        private @Nullable NameFormat format;

        /** {@code newFormat} is given the text that the file had when we took it over. */
        Slot(Setting<Optional<Path>> setting, Function<String, NameFormat> newFormat) {
            this.setting = setting;
            this.newFormat = newFormat;
        }

        /** Returns whether the file was written. */
        boolean update(NameSnapshot snapshot, Time now, List<String> faults) {
            Path path = snapshot.settings().get(setting).orElse(null);
            if (path == null) {
                file = null;
                return false;
            }
            if (file == null || format == null || !file.path().equals(path)) {
                file = new ReplacedFile(path);
                format = newFormat.apply(file.inheritedText());
            }
            Optional<String> text = format.text(snapshot, now, faults::add);
            try {
                return text.isPresent() && file.replaceIfChanged(text.get());
            } catch (IOException e) {
                faults.add("cannot write " + path + ": " + OperatorError.reason(e) + "; the service may write only in "
                        + "/run/jolsrd and /var/lib/jolsrd, so set " + setting.key()
                        + " to a file there, or link to one as names.md in the manual shows");
                return false;
            }
        }
    }

    private final Slot hosts = new Slot(NameSettings.HOSTS_FILE, HostsFormat::new);
    private final List<Slot> others = List.of(
            new Slot(NameSettings.SERVICES_FILE, ServicesFormat::new),
            new Slot(NameSettings.RESOLV_FILE, inherited -> new ResolvFormat()),
            new Slot(NameSettings.POSITIONS_FILE, PositionsFormat::new));
    private final ReloadSignal reloadSignal;

    NameFiles(ReloadSignal.Sender sender) {
        this.reloadSignal = new ReloadSignal(sender);
    }

    Result update(NameSnapshot snapshot, Time now) {
        // Until a router runs, the files would lose this node's own names.
        if (snapshot.own().isEmpty()) {
            return new Result(false, List.of());
        }
        List<String> faults = new ArrayList<>();
        boolean wrote = hosts.update(snapshot, now, faults);
        reloadSignal
                .update(snapshot.settings().get(NameSettings.RELOAD_PID_FILE), wrote)
                .ifPresent(faults::add);
        for (Slot slot : others) {
            wrote |= slot.update(snapshot, now, faults);
        }
        return new Result(wrote, List.copyOf(faults));
    }
}
