/**
 * Machines and radios made of network namespaces, for the demo, the firewall check and the tests. The host's own
 * network is never touched. Read {@link Lab} first.
 */
@NullMarked
package jolsrd.daemon.lab;

import org.jspecify.annotations.NullMarked;
