/** {@code jolsrd sim}: its topology files and its reports. */
@NullMarked
package jolsrd.daemon.simulate;

import org.jspecify.annotations.NullMarked;
