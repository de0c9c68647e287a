/** The running daemon: it joins the protocol core to sockets, the clock and the kernel. */
@NullMarked
package jolsrd.daemon.run;

import org.jspecify.annotations.NullMarked;
