/**
 * The Unix socket over which commands talk to the daemon. A request is one line. The reply is "ok" or "error" on a
 * line, and then the text to print. Read {@link ControlServer} first.
 */
@NullMarked
package jolsrd.daemon.control;

import org.jspecify.annotations.NullMarked;
