/** Text that people write: files in any usual encoding, durations, and misspelt names. */
@NullMarked
package jolsrd.daemon.text;

import org.jspecify.annotations.NullMarked;
