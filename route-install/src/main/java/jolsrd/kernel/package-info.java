/** System calls that the JDK does not offer. The constants are those of x86 and ARM, 32-bit and 64-bit alike. */
@NullMarked
package jolsrd.kernel;

import org.jspecify.annotations.NullMarked;
