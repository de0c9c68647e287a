/**
 * Signs and verifies packets with the mesh key, the secret that all nodes of a mesh share. A signature is a message
 * authentication code (MAC).
 *
 * <p>Read {@link MeshKey} first, and then {@link PacketSigner}.
 */
@NullMarked
package jolsrd.key;

import org.jspecify.annotations.NullMarked;
