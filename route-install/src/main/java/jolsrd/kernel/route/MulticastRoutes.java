package jolsrd.kernel.route;

import java.util.List;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import org.jspecify.annotations.Nullable;

/**
 * Keeps routes to IPv4 multicast groups. Without a route, a program that names no interface can neither join a group
 * nor send to it.
 *
 * <p>The routes are in the table "default", which Linux reads only if the main table has no answer. So they never take
 * a group away from the interface of the host's default route.
 */
public final class MulticastRoutes {
    private static final int DEFAULT_TABLE = 253;

    private final Netlink netlink;
    private final RouteMark mark;
    private @Nullable List<KernelRoute> applied;

    /** The routes get the protocol number and the metric of {@code ours}. */
    public MulticastRoutes(Netlink netlink, RouteMark ours) {
        this.netlink = netlink;
        this.mark = ours.inTable(DEFAULT_TABLE);
    }

    /** Adds those of the routes that are missing, and removes our other routes to groups, whoever made them. */
    public void require(List<KernelRoute> wanted) throws KernelException {
        if (!wanted.equals(applied)) {
            for (TableEntry entry : TableEntry.readAll(netlink)) {
                if (isOurs(entry) && !wanted.contains(entry.route())) {
                    netlink.demand("remove a multicast route", entry.deleteRequest(), Errno.ESRCH);
                }
            }
            applied = List.copyOf(wanted);
        }
        for (KernelRoute route : wanted) {
            netlink.demand(
                    "add a route to " + route.destination(),
                    new TableEntry(route, mark, true).createRequest(),
                    Errno.EEXIST);
        }
    }

    private boolean isOurs(TableEntry entry) {
        return entry.isMulticast()
                && entry.mark().table() == mark.table()
                && entry.mark().protocol() == mark.protocol();
    }
}
