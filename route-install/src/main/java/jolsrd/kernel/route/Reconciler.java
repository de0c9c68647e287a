package jolsrd.kernel.route;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jolsrd.kernel.Errno;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the desired routes of one table, and sends the kernel only the differences from the routes that are installed.
 * Default routes may have a second table. Only one thread may use an instance.
 */
public final class Reconciler {
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

    private final Netlink netlink;
    private final RouteMark mark;
    private final RouteMark defaultMark;
    private final Map<Destination, KernelRoute> desired = new HashMap<>();
    private final Map<Destination, KernelRoute> installed = new HashMap<>();
    private Set<Destination> pending = new HashSet<>();
    private final Map<Destination, Errno> refused = new HashMap<>();

    /** Destinations for which another program has a route with our table and metric. We leave those routes alone. */
    private final Set<Destination> foreignDestinations = new HashSet<>();

    private Map<IpVersion, InetAddress> sources = Map.of();
    private boolean keepingLeftovers = true;

    public Reconciler(Netlink netlink, RouteMark mark) {
        this(netlink, mark, mark.table());
    }

    /** Creates a reconciler that puts default routes into {@code defaultTable}, and all others into the mark's. */
    public Reconciler(Netlink netlink, RouteMark mark, int defaultTable) {
        this.netlink = netlink;
        this.mark = mark;
        this.defaultMark = mark.inTable(defaultTable);
    }

    private RouteMark markOf(Destination destination) {
        return destination.isDefault() ? defaultMark : mark;
    }

    public boolean usesTable(int table) {
        return table == mark.table() || table == defaultMark.table();
    }

    /** Whether this route is one of ours, or could be in the way of one. Any thread may call this method. */
    public boolean isConcernedBy(TableEntry entry) {
        return entry.concerns(markOf(entry.route().destination()));
    }

    public void put(KernelRoute route) {
        desired.put(route.destination(), route);
        pending.add(route.destination());
    }

    /** Gives all routes of an IP version this source address, in place of the one that they were put with. */
    public void overrideSources(Map<IpVersion, InetAddress> next) {
        if (!next.equals(sources)) {
            sources = Map.copyOf(next);
            pending.addAll(desired.keySet());
        }
    }

    public void remove(Destination destination) {
        desired.remove(destination);
        pending.add(destination);
    }

    /**
     * Makes the next flush remove the routes that an earlier run of the daemon has left and that we do not want. Until
     * then those routes carry traffic while we learn the mesh.
     */
    public void dropLeftovers() {
        keepingLeftovers = false;
        pending.addAll(installed.keySet());
    }

    public void removeAll() {
        desired.clear();
        dropLeftovers();
    }

    /** Returns a view of our routes that we know to be in the kernel, including those that an earlier run has left. */
    public Collection<KernelRoute> installed() {
        return Collections.unmodifiableCollection(installed.values());
    }

    /** How many desired routes the kernel has refused. */
    public int refusals() {
        return refused.size();
    }

    public void retryRefused() {
        pending.addAll(refused.keySet());
    }

    /** Reads the kernel's table instead of trusting what we wrote to it. */
    public void reread() throws KernelException {
        reread(TableEntry.readAll(netlink));
    }

    public void reread(List<TableEntry> all) throws KernelException {
        List<TableEntry> entries = all.stream().filter(this::isConcernedBy).toList();
        foreignDestinations.clear();
        for (TableEntry entry : entries) {
            if (entry.mark().hasSameTableAndMetric(markOf(entry.route().destination())) && !isOurs(entry)) {
                foreignDestinations.add(entry.route().destination());
            }
        }
        // IPv6 merges another owner's route with ours into one multipath entry, which hides ours from the dump.
        installed.keySet().retainAll(foreignDestinations);
        Set<Destination> seen = new HashSet<>();
        List<Request> deletions = new ArrayList<>();
        for (TableEntry entry : entries) {
            if (entry.mark().equals(markOf(entry.route().destination()))
                    && entry.plain()
                    && seen.add(entry.route().destination())) {
                installed.put(entry.route().destination(), entry.route());
            } else if (isOurs(entry)) {
                deletions.add(entry.deleteRequest()); // made with other settings, or a duplicate
            }
        }
        netlink.execute(deletions);
        pending.addAll(desired.keySet());
        if (!keepingLeftovers) {
            pending.addAll(installed.keySet());
        }
    }

    private boolean isOurs(TableEntry entry) {
        return entry.plain() && entry.mark().protocol() == mark.protocol();
    }

    /** Sends the pending route changes to the kernel. Unlike {@code ip route flush}, it does not empty the table. */
    public void flush() throws KernelException {
        List<Destination> changing = new ArrayList<>();
        for (Destination destination : pending) {
            if (!Objects.equals(routeToInstall(destination), installed.get(destination))) {
                changing.add(destination);
            } else {
                refused.remove(destination);
            }
        }
        changing.sort(Comparator.comparingInt(this::changeOrder));
        List<Errno> answers =
                netlink.execute(changing.stream().map(this::changeRequest).toList());
        pending = new HashSet<>(); // iterating over a cleared set costs as much as at its largest size
        for (int i = 0; i < changing.size(); i++) {
            recordAnswer(changing.get(i), answers.get(i));
        }
    }

    private @Nullable KernelRoute routeToInstall(Destination destination) {
        KernelRoute route = foreignDestinations.contains(destination) ? null : desired.get(destination);
        InetAddress source = sources.get(IpVersion.of(destination.network()));
        return route == null || source == null
                ? route
                : new KernelRoute(destination, route.gateway(), route.device(), source);
    }

    /**
     * Orders the changes. Routes to neighbors go first, because the kernel checks an IPv6 gateway against the routes
     * that it already has. Removals go last.
     */
    private int changeOrder(Destination destination) {
        KernelRoute route = routeToInstall(destination);
        return route == null ? 2 : route.gateway() == null ? 0 : 1;
    }

    private Request changeRequest(Destination destination) {
        KernelRoute route = routeToInstall(destination);
        if (route == null) {
            return new TableEntry(requireNonNull(installed.get(destination)), markOf(destination), true)
                    .deleteRequest();
        }
        TableEntry entry = new TableEntry(route, markOf(destination), true);
        return installed.containsKey(destination) ? entry.replaceRequest() : entry.createRequest();
    }

    private void recordAnswer(Destination destination, Errno answer) {
        KernelRoute route = routeToInstall(destination);
        if (route == null && (answer.isSuccess() || answer.code() == Errno.ESRCH || answer.code() == Errno.ENODEV)) {
            installed.remove(destination);
            refused.remove(destination);
        } else if (route != null && answer.isSuccess()) {
            installed.put(destination, route);
            refused.remove(destination);
        } else if (!answer.equals(refused.put(destination, answer))) {
            if (answer.code() == Errno.ENETDOWN || answer.code() == Errno.ENODEV) {
                LOG.debug("the route to {} lost its interface", destination);
            } else {
                LOG.warn("the kernel refused the route to {}: {}", destination, answer);
            }
        }
    }
}
