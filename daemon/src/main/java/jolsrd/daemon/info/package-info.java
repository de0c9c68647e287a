/**
 * Servers that answer as olsrd's plugins txtinfo and jsoninfo do, for the tools that were written for those. None of it
 * is loaded unless txtinfo.listen or jsoninfo.listen is set. Read {@link InfoServer} first for the way of a request,
 * and {@link NodeTables} for the values in a reply.
 */
@NullMarked
package jolsrd.daemon.info;

import org.jspecify.annotations.NullMarked;
