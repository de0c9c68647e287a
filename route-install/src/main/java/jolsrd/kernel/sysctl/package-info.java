/** The kernel settings that a mesh router needs, and their restoration. */
@NullMarked
package jolsrd.kernel.sysctl;

import org.jspecify.annotations.NullMarked;
