/** Keeps every table within its {@link jolsrd.core.Limit}. Read {@link Limits} first. */
@NullMarked
package jolsrd.core.limit;

import org.jspecify.annotations.NullMarked;
