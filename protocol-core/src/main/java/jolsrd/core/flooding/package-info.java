/** Getting messages on their way (RFC 3626 §3.4 and §3.5): duplicates, forwarding, jitter and packets. */
@NullMarked
package jolsrd.core.flooding;

import org.jspecify.annotations.NullMarked;
