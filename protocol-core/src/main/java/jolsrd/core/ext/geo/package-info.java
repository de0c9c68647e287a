/**
 * Hassan's routing by position, for meshes in which a few sources talk to a few sinks. Read {@link GeoRouting} first.
 */
@NullMarked
package jolsrd.core.ext.geo;

import org.jspecify.annotations.NullMarked;
