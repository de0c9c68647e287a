/**
 * Prefers MPRs whose neighborhoods change little. Read {@link MobilityMprPreference} first.
 */
@NullMarked
package jolsrd.core.ext.mobility;

import org.jspecify.annotations.NullMarked;
