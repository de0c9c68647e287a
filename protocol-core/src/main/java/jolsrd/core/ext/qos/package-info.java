/**
 * QOLSR, of Badis and Al Agha, which chooses MPRs and paths by bandwidth. Read {@link Qolsr} first.
 */
@NullMarked
package jolsrd.core.ext.qos;

import org.jspecify.annotations.NullMarked;
