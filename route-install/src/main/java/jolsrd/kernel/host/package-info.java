/** The kernel as the daemon sees it: routes to keep, and events about devices and neighbors. */
@NullMarked
package jolsrd.kernel.host;

import org.jspecify.annotations.NullMarked;
