/**
 * What a router knows of its own node, and shares among all its parts: the addresses, the interfaces, the clock and
 * the host's readings. Read {@link LocalNode} first.
 */
@NullMarked
package jolsrd.core.local;

import org.jspecify.annotations.NullMarked;
