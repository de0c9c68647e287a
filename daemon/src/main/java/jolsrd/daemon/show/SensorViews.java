package jolsrd.daemon.show;

import java.math.BigDecimal;
import jolsrd.core.Measurement;
import jolsrd.core.RouterState;
import jolsrd.daemon.report.Fields;

/** The rows of {@code show measurements} and {@code show sinks}. */
final class SensorViews {
    private SensorViews() {}

    static Fields row(Measurement each) {
        boolean isAngle =
                each.quantity() == Measurement.Quantity.LATITUDE || each.quantity() == Measurement.Quantity.LONGITUDE;
        return new Fields()
                .with("of", each.of())
                .with("quantity", each.quantity())
                .with("value", rounded(each.value(), isAngle ? 6 : 3))
                .with("source", each.source());
    }

    static Fields row(RouterState.SinkEntry sink) {
        return new Fields()
                .with("sink", sink.address())
                .with("latitude", sink.position().map(place -> rounded(place.north(), 6)))
                .with("longitude", sink.position().map(place -> rounded(place.east(), 6)))
                .with("relay", sink.relay())
                .with("distance", sink.distance())
                .with("cost", rounded(sink.cost(), 1))
                .with("sources", sink.sources());
    }

    static BigDecimal rounded(double value, int places) {
        return BigDecimal.valueOf(Math.round(value * Math.pow(10, places)), places);
    }
}
