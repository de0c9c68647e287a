/** What a routing protocol looks like from outside: inputs and the time go in, packets and routes come out. */
@NullMarked
package jolsrd.core;

import org.jspecify.annotations.NullMarked;
