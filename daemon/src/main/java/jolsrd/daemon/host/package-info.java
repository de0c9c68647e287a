/**
 * Small facts about the host that the other packages share: its clock, our privileges, the names of our devices, and
 * {@link Addresses} in the kernel's form.
 */
@NullMarked
package jolsrd.daemon.host;

import org.jspecify.annotations.NullMarked;
