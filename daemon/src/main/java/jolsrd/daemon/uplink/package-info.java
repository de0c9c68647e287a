/**
 * Manages the node's uplink: opens tunnels through it to other nodes, and shares it with the mesh. Read
 * {@link UplinkThread} first, and then {@link UplinkWorker}.
 */
@NullMarked
package jolsrd.daemon.uplink;

import org.jspecify.annotations.NullMarked;
