/** The API of a routing protocol: inputs and the current time go in, and packets and routes come out. */
@NullMarked
package jolsrd.core;

import org.jspecify.annotations.NullMarked;
