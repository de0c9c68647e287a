/**
 * Two ways to cope with moving nodes. {@link MobilityMprPreference} prefers MPRs whose neighborhoods change little,
 * and {@link BreakPrediction} gives a link up before it breaks.
 */
@NullMarked
package jolsrd.core.ext.mobility;

import org.jspecify.annotations.NullMarked;
