/** The one exception that is shown to the operator as a line, with no stack trace. */
@NullMarked
package jolsrd.daemon.error;

import org.jspecify.annotations.NullMarked;
