/**
 * Keeps a kernel routing table equal to the table that we want, and leaves other programs' routes alone.
 *
 * <p>Read {@link Reconciler} first.
 */
@NullMarked
package jolsrd.kernel.route;

import org.jspecify.annotations.NullMarked;
