/**
 * Machines and radios made of network namespaces, for the demo and the tests. The host's own network is never touched.
 */
@NullMarked
package jolsrd.daemon.lab;

import org.jspecify.annotations.NullMarked;
