package jolsrd.core.ext.prediction;

import java.time.Duration;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.Measurement;
import jolsrd.core.metric.LinkMeasurement;
import jolsrd.core.metric.LinkSensor;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.PerLinkState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.time.Clock;
import jolsrd.core.time.Time;
import jolsrd.core.tlv.TlvExtension;
import org.jspecify.annotations.Nullable;

/**
 * Predicts link breaks as in Bambrik's thesis. When a neighbor's signal is weak and falling, the link's cost is raised,
 * so that routes use it only as a last resort.
 */
public final class BreakPrediction implements TlvExtension, LinkSensor {
    private static final Cost PENALTY = Cost.ofHops(16);
    private static final double RECOVERY_DB = 3;

    /**
     * A warning ends this long after the signal last fell. The link is then merely weak, and its packet losses
     * determine its cost.
     */
    private static final Duration WARNING_VALIDITY = Duration.ofSeconds(60);

    private static final class SignalState {
        private final SignalTrend trend = new SignalTrend();
        private Time lastFall = Time.EXPIRED;
        private boolean warned;
    }

    private final Repositories sets;
    private final PerLinkState<SignalState> signalStates;

    public BreakPrediction(Repositories sets) {
        this.sets = sets;
        this.signalStates = new PerLinkState<>(sets.links(), link -> new SignalState());
        sets.node()
                .readings()
                .observe(
                        Input.SignalsRead.class,
                        measurement -> sets.links()
                                .all()
                                .forEach(link -> updateWarning(
                                        signalStates.of(link), measurement.dbm().get(link.id()))));
    }

    private void updateWarning(SignalState state, @Nullable Integer dbm) {
        Clock clock = sets.node().clock();
        int threshold = sets.node().parameters().weakSignal().orElseThrow();
        boolean falling = false;
        if (dbm != null) {
            state.trend.add(clock.now(), dbm);
            falling = state.trend.fall().filter(fall -> fall.dbm() < threshold).isPresent();
        }
        state.lastFall = falling ? clock.now() : state.lastFall;
        boolean warned = falling
                || (state.warned
                        && state.trend.meanDbm().orElse(0) < threshold + RECOVERY_DB
                        && !clock.hasReached(state.lastFall.plus(WARNING_VALIDITY)));
        if (warned != state.warned) {
            state.warned = warned;
            sets.node().notifyContentChanged();
        }
    }

    @Override
    public LinkMeasurement addTo(Link link, LinkMeasurement measurement) {
        return signalStates.of(link).warned ? measurement.plusOwnPenalty(PENALTY) : measurement;
    }

    @Override
    public Stream<Measurement> measurements() {
        return sets.links().all().stream().flatMap(link -> {
            SignalState state = signalStates.of(link);
            return state.trend.meanDbm().stream()
                    .boxed()
                    .flatMap(level -> Stream.of(
                            new Measurement(
                                    link.address(), Measurement.Quantity.SIGNAL_DBM, level, Measurement.Source.STATION),
                            new Measurement(
                                    link.address(),
                                    Measurement.Quantity.SIGNAL_TREND,
                                    state.trend
                                            .fall()
                                            .map(SignalTrend.Fall::slope)
                                            .orElse(0.0),
                                    Measurement.Source.DERIVED),
                            new Measurement(
                                    link.address(),
                                    Measurement.Quantity.BREAK_WARNING,
                                    state.warned ? 1 : 0,
                                    Measurement.Source.DERIVED)));
        });
    }
}
