/**
 * Sets the sysctls that a mesh router needs, and restores their original values afterwards.
 *
 * <p>Read {@link Sysctls} first.
 */
@NullMarked
package jolsrd.kernel.sysctl;

import org.jspecify.annotations.NullMarked;
