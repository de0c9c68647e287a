/** A name that programs built on release 0.1.0 may use. The router itself is in {@code rfc3626.router}. */
@NullMarked
package jolsrd.core.olsr;

import org.jspecify.annotations.NullMarked;
