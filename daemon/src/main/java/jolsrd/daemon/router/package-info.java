/**
 * The protocol thread and all that it owns. It joins the protocol core to the sockets, the clock and the kernel. Read
 * {@link ProtocolThread} first, and then {@link RouterRunner}.
 */
@NullMarked
package jolsrd.daemon.router;

import org.jspecify.annotations.NullMarked;
