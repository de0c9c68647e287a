/** Settings. Each is declared once, in {@link jolsrd.daemon.config.Settings}. */
@NullMarked
package jolsrd.daemon.config;

import org.jspecify.annotations.NullMarked;
