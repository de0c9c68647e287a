/**
 * Finds two nodes that use one address but are too far apart to notice it themselves. Read {@link
 * SharedAddressDetector} first.
 */
@NullMarked
package jolsrd.core.ext.address;

import org.jspecify.annotations.NullMarked;
