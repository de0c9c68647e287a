/** Nodes with an uplink find each other by IA, and choose which of them become neighbors over the Internet. */
@NullMarked
package jolsrd.core.ext.internet;

import org.jspecify.annotations.NullMarked;
