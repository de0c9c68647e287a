/**
 * Nodes announce host names, services, DNS servers and positions with the message of olsrd's nameservice plugin, and
 * neighbors hand them to a node that lacks them. Read {@link NameService} first.
 */
@NullMarked
package jolsrd.core.ext.names;

import org.jspecify.annotations.NullMarked;
