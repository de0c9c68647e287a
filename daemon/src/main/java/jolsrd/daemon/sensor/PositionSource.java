package jolsrd.daemon.sensor;

import java.util.Optional;
import java.util.function.Consumer;
import jolsrd.core.Input;
import jolsrd.core.Measurement;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.SensorSettings;
import jolsrd.daemon.config.Target;
import jolsrd.message.Position;

/** Reports our position to a listener, taking it from the settings or from gpsd. */
public final class PositionSource implements AutoCloseable {
    private record Choice(Optional<Position> fixed, Optional<Target> gpsd) {}

    private final Consumer<Input.Reading> listener;
    private Choice choice = new Choice(Optional.empty(), Optional.empty());
    private Optional<Gpsd> gpsd = Optional.empty();

    public PositionSource(Consumer<Input.Reading> listener) {
        this.listener = listener;
    }

    public void configure(Configuration settings) {
        Choice next = new Choice(settings.get(SensorSettings.POSITION), settings.get(SensorSettings.GPSD));
        if (!next.equals(choice)) {
            close();
            choice = next;
            listener.accept(new Input.PositionRead(next.fixed(), Measurement.Source.SETTING));
            gpsd = next.gpsd()
                    .map(target -> new Gpsd(
                            target, fix -> listener.accept(new Input.PositionRead(fix, Measurement.Source.GPSD))));
        }
    }

    @Override
    public void close() {
        gpsd.ifPresent(Gpsd::close);
    }
}
