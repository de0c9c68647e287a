/** Finds the reasons why a node is not meshing. */
@NullMarked
package jolsrd.daemon.doctor;

import org.jspecify.annotations.NullMarked;
