/**
 * Makes a machine a node of a mesh, and gives it back as it was: the work of {@code setup}, {@code invite} and
 * {@code join}. Read {@link NodeSetup} first.
 */
@NullMarked
package jolsrd.daemon.setup;

import org.jspecify.annotations.NullMarked;
