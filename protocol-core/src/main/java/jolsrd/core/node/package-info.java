/**
 * The settings that a node's operator chooses. This package is part of the public API. Read {@link Parameters} first.
 */
@NullMarked
package jolsrd.core.node;

import org.jspecify.annotations.NullMarked;
