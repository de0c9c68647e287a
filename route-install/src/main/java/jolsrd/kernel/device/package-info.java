/** Network devices and their addresses. */
@NullMarked
package jolsrd.kernel.device;

import org.jspecify.annotations.NullMarked;
