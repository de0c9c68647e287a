package jolsrd.daemon.config;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Timers;

/** The timers that olsrd's configurations set, beyond the two intervals in {@link Settings}. */
final class TimerSettings {
    static final SettingGroup GROUP = new SettingGroup();

    static final Map<MessageKind, Setting<Optional<Duration>>> INTERVALS = forKinds(
            kind -> GROUP.declare(
                    keyOf(kind, "interval"),
                    ValueTypes.INTERVAL.optional(),
                    Optional.empty(),
                    "The time between " + kind + " messages, if it is not `tc-interval`."),
            MessageKind.MID,
            MessageKind.HNA);

    static final Map<MessageKind, Setting<Optional<Duration>>> VALIDITIES = forKinds(
            kind -> GROUP.declare(
                    keyOf(kind, "validity"),
                    ValueTypes.VALIDITY.optional(),
                    Optional.empty(),
                    "How long others keep our " + kind
                            + ". By default [the timers choose](timers.md#setting-them-yourself)."),
            MessageKind.values());

    static final Setting<Boolean> FISH_EYE = GROUP.declare(
            "fish-eye",
            ValueTypes.BOOLEAN,
            false,
            "In the `olsrd-lq` dialect, send most TCs [only a few hops](timers.md#setting-them-yourself).");

    private TimerSettings() {}

    static String keyOf(MessageKind kind, String timer) {
        return kind.name().toLowerCase(Locale.ROOT) + "-" + timer;
    }

    static <T> Map<MessageKind, T> forKinds(Function<MessageKind, T> value, MessageKind... kinds) {
        Map<MessageKind, T> values = new EnumMap<>(MessageKind.class);
        for (MessageKind kind : kinds) {
            values.put(kind, value.apply(kind));
        }
        return values;
    }

    static Timers ofNode(Configuration settings) {
        return new Timers(present(INTERVALS, settings::get), present(VALIDITIES, settings::get));
    }

    /** Reads a setting for each kind of message, and leaves out those that are not set. */
    static <S> Map<MessageKind, Duration> present(Map<MessageKind, S> settings, Function<S, Optional<Duration>> read) {
        Map<MessageKind, Duration> values = new EnumMap<>(MessageKind.class);
        settings.forEach((kind, setting) -> read.apply(setting).ifPresent(value -> values.put(kind, value)));
        return values;
    }
}
