/**
 * The status page, Prometheus metrics and NetJSON, over HTTP. None of it is loaded unless status.listen is set. Read
 * {@link StatusPage} first.
 */
@NullMarked
package jolsrd.daemon.web;

import org.jspecify.annotations.NullMarked;
