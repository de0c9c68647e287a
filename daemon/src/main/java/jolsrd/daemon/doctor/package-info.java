/** Finds the reasons why a node is not meshing. Read {@link Doctor} first. */
@NullMarked
package jolsrd.daemon.doctor;

import org.jspecify.annotations.NullMarked;
