package jolsrd.kernel.host;

import java.net.InetAddress;

/**
 * The preferred source address of all our routes of one IP version.
 *
 * @param addIfMissing whether to add the address to the loopback device while the host lacks it
 */
public record SourceAddress(InetAddress address, boolean addIfMissing) {}
