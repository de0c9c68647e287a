/** The measurements behind docs/performance.md. */
@NullMarked
package jolsrd.benchmark;

import org.jspecify.annotations.NullMarked;
