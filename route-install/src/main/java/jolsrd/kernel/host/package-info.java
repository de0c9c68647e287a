/**
 * The daemon's interface to the kernel. It keeps routes, policy rules and sysctls as the daemon wants them, and reports
 * changes to devices and neighbors.
 *
 * <p>Read {@link Host} first, and then {@link HostListener} and {@link Policy}.
 */
@NullMarked
package jolsrd.kernel.host;

import org.jspecify.annotations.NullMarked;
