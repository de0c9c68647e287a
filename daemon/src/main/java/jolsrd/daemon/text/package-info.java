/**
 * Helpers for text that people write: files in any usual encoding, durations and misspelt names. Read {@link TextFile}
 * first.
 */
@NullMarked
package jolsrd.daemon.text;

import org.jspecify.annotations.NullMarked;
