/** Translates olsrd's configuration file into our settings. Read {@link Importer} first. */
@NullMarked
package jolsrd.daemon.olsrd;

import org.jspecify.annotations.NullMarked;
