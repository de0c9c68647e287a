/**
 * Writes and reads RFC 3626's messages, with the companion messages that extensions fill and the workarounds that
 * olsrd needs. Read {@link Rfc3626Dialect} first.
 */
@NullMarked
package jolsrd.core.dialect;

import org.jspecify.annotations.NullMarked;
