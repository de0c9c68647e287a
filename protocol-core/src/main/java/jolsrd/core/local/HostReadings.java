package jolsrd.core.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import jolsrd.core.Input;
import jolsrd.message.Card;

/** The latest measurements that the host has reported about itself. */
public final class HostReadings {
    private final List<Consumer<Input.Reading>> observers = new ArrayList<>();
    private double battery = 1;
    private Optional<Card> card = Optional.empty();

    public <R extends Input.Reading> void observe(Class<R> kind, Consumer<R> observer) {
        observers.add(reading -> {
            if (kind.isInstance(reading)) {
                observer.accept(kind.cast(reading));
            }
        });
    }

    public void update(Input.Reading reading) {
        if (reading instanceof Input.BatteryRead read) {
            battery = read.charge();
        } else if (reading instanceof Input.UplinkChanged change) {
            card = change.card();
        }
        observers.forEach(observer -> observer.accept(reading));
    }

    public double battery() {
        return battery;
    }

    public Optional<Card> card() {
        return card;
    }

    public boolean isOnline() {
        return card.filter(Card::isOnline).isPresent();
    }
}
