package jolsrd.daemon.names;

import java.util.Optional;
import java.util.function.Consumer;
import jolsrd.core.time.Time;

/** Makes the text of one of the name files. An instance serves one file, and may remember its earlier texts. */
interface NameFormat {
    String HEADER = "### this file is overwritten regularly by jolsrd\n### do not edit\n\n";

    /** olsrd adds the date here. Ours has none, so that the same names always give the same file. */
    String FOOTER = "\n### written by jolsrd\n";

    /** Returns the whole text, or empty if the file should stay as it is. */
    Optional<String> text(NameSnapshot snapshot, Time now, Consumer<String> faults);
}
