/**
 * The node's way to the Internet: tunnels to other nodes, and sharing it with the mesh. Read {@link UplinkThread}
 * first, and then {@link UplinkWorker}.
 */
@NullMarked
package jolsrd.daemon.uplink;

import org.jspecify.annotations.NullMarked;
