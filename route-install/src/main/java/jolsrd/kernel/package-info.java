/**
 * Linux system calls that the JDK does not offer, made through JNA. The constants are those of x86 and ARM, both 32-bit
 * and 64-bit.
 *
 * <p>Read {@link Libc} first, and then {@link KernelException}. To install routes, start with
 * {@code jolsrd.kernel.host.Host}, which ties the subpackages together.
 */
@NullMarked
package jolsrd.kernel;

import org.jspecify.annotations.NullMarked;
