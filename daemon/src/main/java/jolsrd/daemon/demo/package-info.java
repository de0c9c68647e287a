/** {@code jolsrd demo}. */
@NullMarked
package jolsrd.daemon.demo;

import org.jspecify.annotations.NullMarked;
