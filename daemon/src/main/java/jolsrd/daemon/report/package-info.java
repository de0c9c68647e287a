/** Writes what commands print as JSON, as CSV or as tables for people. Read {@link Fields} first. */
@NullMarked
package jolsrd.daemon.report;

import org.jspecify.annotations.NullMarked;
