/** The name of a link. This package is part of the offered API, and the link set itself is in {@code rfc3626.link}. */
@NullMarked
package jolsrd.core.link;

import org.jspecify.annotations.NullMarked;
