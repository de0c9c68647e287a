/** HTTP: the status page, Prometheus metrics and NetJSON. None of it is loaded unless a page is asked for. */
@NullMarked
package jolsrd.daemon.web;

import org.jspecify.annotations.NullMarked;
