/**
 * The files that {@code jolsrd sim} reads and the reports that it prints. {@link TopologyFile} is a mesh's map, and
 * {@link Scenario} a set of experiments.
 */
@NullMarked
package jolsrd.daemon.simulate;

import org.jspecify.annotations.NullMarked;
