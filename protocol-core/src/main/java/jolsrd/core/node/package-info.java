/** What a node's operator chooses. This package is part of the offered API. Read {@link Parameters} first. */
@NullMarked
package jolsrd.core.node;

import org.jspecify.annotations.NullMarked;
