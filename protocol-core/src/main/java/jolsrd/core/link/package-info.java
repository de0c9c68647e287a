/** The identifier of a link. This package is part of the public API. The link set itself is in {@code rfc3626.link}. */
@NullMarked
package jolsrd.core.link;

import org.jspecify.annotations.NullMarked;
