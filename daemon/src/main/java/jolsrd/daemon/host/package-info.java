/** The kernel's addresses and time in the protocol's terms. */
@NullMarked
package jolsrd.daemon.host;

import org.jspecify.annotations.NullMarked;
