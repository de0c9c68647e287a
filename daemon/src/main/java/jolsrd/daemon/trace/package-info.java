/**
 * {@code jolsrd trace}, which shows what the routers send, receive and decide. It watches their inputs and outputs
 * from outside, so the protocol core knows nothing of it. Read {@link RouterTrace} first.
 */
@NullMarked
package jolsrd.daemon.trace;

import org.jspecify.annotations.NullMarked;
