/** Carries an olsrd.conf over into our settings. */
@NullMarked
package jolsrd.daemon.olsrd;

import org.jspecify.annotations.NullMarked;
