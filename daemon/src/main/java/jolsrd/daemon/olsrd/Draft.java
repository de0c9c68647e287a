package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.error.OperatorError;

/**
 * The settings that the import has chosen so far. Each value goes through the checks of {@code config check}, and one
 * that fails is left out and reported as a loss. That is why whatever is printed is valid.
 */
final class Draft {
    private static final String REFUSAL = "jolsrd refuses it";

    /** Each setting with its default, as a line of TOML. */
    private static final Set<String> DEFAULTS =
            Configuration.DEFAULTS.toToml().lines().collect(Collectors.toUnmodifiableSet());

    private record Entry(String key, String value, List<Statement> sources, Consequence ifRefused) {
        Entry(String key, Object value, Statement source, Consequence ifRefused) {
            this(key, value.toString(), List.of(source), ifRefused);
        }
    }

    private final Report report;
    private final List<Entry> entries = new ArrayList<>();

    Draft(Report report) {
        this.report = report;
    }

    /** Sets a value, which is written as for {@code --set}. */
    void set(String key, Object value, Statement source, Consequence ifRefused) {
        Entry entry = new Entry(key, value, source, ifRefused);
        alone(entry).ifPresent(accepted -> entries.add(entry));
    }

    /** Sets a value that cannot be wrong, and that no one statement is the source of. */
    void set(String key, Object value) {
        set(key, value, Statement.implied(key, value.toString()), Consequence.of("Its default applies."));
    }

    /** Sets a value, unless it is our default. Then its source is harmless to drop. */
    void setUnlessDefault(String key, Object value, Statement source, Consequence ifRefused) {
        Entry entry = new Entry(key, value, source, ifRefused);
        alone(entry).ifPresent(changed -> {
            if (DEFAULTS.contains(changed.givenToToml().strip())) {
                report.harmless(source);
            } else {
                entries.add(entry);
            }
        });
    }

    void setUnlessDefault(String key, Option<?> option, Consequence ifRefused) {
        setUnlessDefault(key, option.value(), option.source(), ifRefused);
    }

    /** Whether a setting takes the value, alone or as an item of its list. If not, that is reported. */
    boolean accepts(String key, Option<?> item, Consequence ifRefused) {
        return alone(new Entry(key, item.value(), item.source(), ifRefused)).isPresent();
    }

    /** Sets a list to those of the items that it takes, if there are any. */
    void setList(String key, List<? extends Option<?>> items, Consequence ifRefused) {
        List<? extends Option<?>> accepted =
                items.stream().filter(item -> accepts(key, item, ifRefused)).toList();
        if (!accepted.isEmpty()) {
            entries.add(new Entry(
                    key,
                    accepted.stream().map(item -> item.value().toString()).collect(Collectors.joining(",")),
                    accepted.stream().map(Option::source).toList(),
                    ifRefused));
        }
    }

    private Optional<Configuration> alone(Entry entry) {
        try {
            return Optional.of(Configuration.DEFAULTS.with(entry.key(), entry.value(), REFUSAL));
        } catch (OperatorError refusal) {
            refuse(entry, refusal);
            return Optional.empty();
        }
    }

    private void refuse(Entry entry, OperatorError refusal) {
        Consequence consequence = entry.ifRefused().because(String.valueOf(refusal.getMessage()));
        entry.sources().forEach(source -> report.loss(source, consequence));
    }

    /** Returns the settings, without those that conflict with earlier ones. */
    Configuration finish() {
        // An entry may need a later one, as a longer interval needs a longer validity, so each gets a second try.
        List<Entry> postponed = new ArrayList<>();
        Configuration first = merge(Configuration.DEFAULTS, entries, (entry, conflict) -> postponed.add(entry));
        return merge(first, postponed, this::refuse);
    }

    /**
     * Adds as many of the entries as go together. They are halved until the conflict is found, since checking them
     * one by one would be slow for a large file.
     */
    private static Configuration merge(Configuration base, List<Entry> more, BiConsumer<Entry, OperatorError> refused) {
        try {
            Configuration.Builder builder = base.toBuilder();
            more.forEach(entry -> builder.set(entry.key(), entry.value(), REFUSAL));
            return builder.build().validated(REFUSAL);
        } catch (OperatorError conflict) {
            if (more.size() == 1) {
                refused.accept(more.get(0), conflict);
                return base;
            }
            int half = more.size() / 2;
            return merge(merge(base, more.subList(0, half), refused), more.subList(half, more.size()), refused);
        }
    }
}
