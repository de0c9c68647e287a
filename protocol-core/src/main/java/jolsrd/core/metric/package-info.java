/**
 * Link quality, and routing by the expected transmission count (ETX) of De Couto, Aguayo, Bicket and Morris, "A
 * High-Throughput Path Metric for Multi-Hop Wireless Routing". Read {@link LinkQualities} first.
 */
@NullMarked
package jolsrd.core.metric;

import org.jspecify.annotations.NullMarked;
