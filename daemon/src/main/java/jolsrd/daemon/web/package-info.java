/**
 * The status page, Prometheus metrics and NetJSON, over HTTP. The servers for txtinfo and jsoninfo use some of its
 * parts. None of it is loaded while all three are off. Read {@link StatusPage} first.
 */
@NullMarked
package jolsrd.daemon.web;

import org.jspecify.annotations.NullMarked;
