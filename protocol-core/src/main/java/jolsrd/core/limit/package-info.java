/** Keeps every table within its {@link jolsrd.core.Limit}. */
@NullMarked
package jolsrd.core.limit;

import org.jspecify.annotations.NullMarked;
