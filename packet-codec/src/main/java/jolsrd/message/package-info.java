/** OLSR packets and messages as immutable values. Each knows its size on the wire, but not its bytes. */
@NullMarked
package jolsrd.message;

import org.jspecify.annotations.NullMarked;
