/**
 * Topology discovery by topology control (TC) messages (RFC 3626 §9). {@link TcGenerator} makes ours, and {@link
 * TopologySet} keeps what other nodes advertise.
 */
@NullMarked
package jolsrd.core.rfc3626.topology;

import org.jspecify.annotations.NullMarked;
