/**
 * Experiments on generated meshes. Nodes stand or move in a square area, the field, and forward flows of data while
 * delivery, delay and control traffic are measured.
 *
 * <p>Read {@link Setup} first, and then {@link Experiment}.
 */
@NullMarked
package jolsrd.sim.field;

import org.jspecify.annotations.NullMarked;
