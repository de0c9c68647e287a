/** Generated meshes: nodes that stand or move in a square, and carry flows of data. */
@NullMarked
package jolsrd.sim.field;

import org.jspecify.annotations.NullMarked;
