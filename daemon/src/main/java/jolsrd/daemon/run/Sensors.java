package jolsrd.daemon.run;

import java.io.Closeable;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jolsrd.core.Input;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.kernel.Battery;

/** Measures what the settings have a use for, on a thread of its own. */
final class Sensors implements Closeable {
    private static final Duration BATTERY_INTERVAL = Duration.ofSeconds(20);

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "sensors"));

    @SuppressWarnings("FutureReturnValueIgnored") // a sensor that fails gives its default
    Sensors(Configuration settings, Consumer<Input.Reading> readings) {
        if (settings.get(Settings.PROTOCOL) == Protocol.BIC || settings.get(Settings.RELAYS) == Relays.WEIGHTED) {
            thread.scheduleWithFixedDelay(
                    () -> readings.accept(new Input.BatteryRead(Battery.OF_HOST.charge())),
                    0,
                    BATTERY_INTERVAL.toSeconds(),
                    TimeUnit.SECONDS);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
