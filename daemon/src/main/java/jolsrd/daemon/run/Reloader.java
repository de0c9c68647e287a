package jolsrd.daemon.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Setting;
import jolsrd.daemon.config.SettingCatalog;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.logging.LogSetup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the settings again and applies them. If they are refused, the old settings stay in force. */
final class Reloader {
    private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);

    private final Supplier<Configuration> source;
    private final Consumer<Configuration> applier;
    private Configuration running;

    Reloader(Supplier<Configuration> source, Configuration running, Consumer<Configuration> applier) {
        this.source = source;
        this.running = running;
        this.applier = applier;
    }

    /** Reloads the settings and returns a description of what changed. Throws if the new settings are refused. */
    synchronized String reload() {
        try {
            Configuration next = source.get();
            List<Setting<?>> changed = running.differencesFrom(next);
            List<String> needingRestart = changed.stream()
                    .filter(SettingCatalog::needsRestart)
                    .map(Setting::key)
                    .toList();
            if (!needingRestart.isEmpty()) {
                throw new OperatorError("a change of " + String.join(" and ", needingRestart) + " needs a restart");
            }
            List<String> names =
                    new ArrayList<>(changed.stream().map(Setting::key).toList());
            if (!next.keys().equals(running.keys())) {
                boolean hasKey = next.get(Settings.KEY_FILE).isPresent();
                names.add(hasKey ? "the keys" : "the keys (there are none now, so packets are no longer signed)");
            }
            applier.accept(next);
            running = next;
            LogSetup.setLevel(next.get(Settings.LOG_LEVEL));
            String result = names.isEmpty() ? "nothing has changed" : "changed " + String.join(", ", names);
            LOG.info("reloaded: {}", result);
            return "Reloaded: " + result + ".\n";
        } catch (OperatorError e) {
            LOG.warn("not reloaded, the old settings stay in force: {}", e.getMessage());
            throw new OperatorError("not reloaded, the old settings stay in force: " + e.getMessage());
        }
    }

    void reloadOnSignal() {
        try {
            reload();
        } catch (OperatorError logged) {
            LOG.debug("a signal has nobody to answer to");
        } catch (RuntimeException e) {
            LOG.error("internal error while reloading; please report it", e);
        }
    }
}
