/**
 * Translates olsrd's configuration into our settings. Read {@link Importer} first.
 *
 * <p>{@link OlsrdConf} and {@link UciOlsrd} turn a file into statements. A class for each subject takes those that it
 * knows from {@link Options}, and puts settings into the {@link Draft} and everything else into the {@link Report}.
 */
@NullMarked
package jolsrd.daemon.olsrd;

import org.jspecify.annotations.NullMarked;
