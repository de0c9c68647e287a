/**
 * The model behind the interactive simulator: a mesh that can be edited while it runs.
 *
 * <p>Read {@link Playground} first.
 */
@NullMarked
package jolsrd.sim.play;

import org.jspecify.annotations.NullMarked;
