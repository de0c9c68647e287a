/** A DNS server for the names of the mesh. Read {@link MeshZone} first. */
@NullMarked
package jolsrd.daemon.dns;

import org.jspecify.annotations.NullMarked;
