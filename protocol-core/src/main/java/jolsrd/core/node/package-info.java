/** The local node: its addresses, its interfaces and the parameters it runs with. */
@NullMarked
package jolsrd.core.node;

import org.jspecify.annotations.NullMarked;
