/**
 * Link quality, and routing by ETX: De Couto, Aguayo, Bicket and Morris, "A High-Throughput Path Metric for Multi-Hop
 * Wireless Routing".
 */
@NullMarked
package jolsrd.core.ext.etx;

import org.jspecify.annotations.NullMarked;
