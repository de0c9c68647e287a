/**
 * Writes what the name service has learned into the files of olsrd's nameservice plugin. Read {@link NameThread} first,
 * and then {@link NameFiles}.
 */
@NullMarked
package jolsrd.daemon.names;

import org.jspecify.annotations.NullMarked;
