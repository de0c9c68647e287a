/** The mesh key, and the MACs that it puts on packets. */
@NullMarked
package jolsrd.key;

import org.jspecify.annotations.NullMarked;
