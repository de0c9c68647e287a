/** Relays chosen by how much their neighborhoods change, and links given up before they break. */
@NullMarked
package jolsrd.core.ext.mobility;

import org.jspecify.annotations.NullMarked;
