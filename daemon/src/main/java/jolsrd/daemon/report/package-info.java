/** What commands print: the same fields as JSON or as tables. */
@NullMarked
package jolsrd.daemon.report;

import org.jspecify.annotations.NullMarked;
