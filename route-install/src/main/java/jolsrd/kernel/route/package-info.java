/** Keeps the kernel's routing table equal to the one we want, and leaves other programs' routes alone. */
@NullMarked
package jolsrd.kernel.route;

import org.jspecify.annotations.NullMarked;
