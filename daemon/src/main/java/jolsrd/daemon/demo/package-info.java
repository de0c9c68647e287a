/** {@link Demo} runs a small real mesh in network namespaces, for people who have no radio at hand. */
@NullMarked
package jolsrd.daemon.demo;

import org.jspecify.annotations.NullMarked;
