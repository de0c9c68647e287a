/**
 * Nodes that have an uplink find each other by Internet access (IA) messages, and choose which of them become
 * neighbors over the Internet. Read {@link InternetLinkDiscovery} first.
 */
@NullMarked
package jolsrd.core.ext.internet;

import org.jspecify.annotations.NullMarked;
