/** The two sets of messages that we speak: RFC 3626's with our companions, and olsrd's link-quality ones. */
@NullMarked
package jolsrd.core.dialect;

import org.jspecify.annotations.NullMarked;
