/**
 * Reads and changes network devices and their addresses over netlink, and reads their rates and load.
 *
 * <p>Read {@link Devices} first, which lists the devices, and then {@link VirtualDevices}, which creates them.
 */
@NullMarked
package jolsrd.kernel.device;

import org.jspecify.annotations.NullMarked;
