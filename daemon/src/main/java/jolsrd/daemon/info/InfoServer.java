package jolsrd.daemon.info;

import io.netty.channel.socket.SocketChannel;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.io.Closeable;
import java.util.List;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InfoSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.web.Listeners;
import jolsrd.daemon.web.OpenConnections;
import jolsrd.daemon.web.RequestWorker;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers as one of olsrd's plugins, on threads of its own. It tries each address until it can listen there, because
 * the host may get the address later, or olsrd may still have the port, and routing must not wait for that.
 */
public final class InfoServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(InfoServer.class);

    private final InfoSettings plugin;
    private final InfoFormat format;
    private final Time started;
    private final List<Endpoint> endpoints;
    private final Listeners listeners;
    private final RequestWorker worker;
    private final OpenConnections allowedConnections = new OpenConnections();

    /** These are counted apart, so that those who may not ask cannot push out those who may. */
    private final OpenConnections refusedConnections = new OpenConnections();

    private volatile List<Prefix> allowed;
    private volatile Envelope envelope;

    /** {@code started} is the time at which the daemon started. */
    public InfoServer(InfoSettings plugin, Configuration settings, StateSource daemon, Time started) {
        this.plugin = plugin;
        this.started = started;
        format = plugin.equals(InfoSettings.TXTINFO) ? new TextInfo() : new JsonInfo();
        allowed = settings.get(plugin.allow());
        envelope = Envelope.of(started, settings);
        endpoints = settings.get(plugin.listen());
        listeners = new Listeners(plugin.plugin());
        worker = new RequestWorker(plugin.plugin() + "-worker", new InfoSite(format, daemon, () -> envelope));
        endpoints.stream().filter(each -> !isCoveredByWildcard(each)).forEach(each -> listen(each, ""));
    }

    public List<Endpoint> endpoints() {
        return endpoints;
    }

    /** Applies the settings to all later connections, except for the addresses to listen on. */
    public void reconfigure(Configuration settings) {
        allowed = settings.get(plugin.allow());
        envelope = Envelope.of(started, settings);
    }

    /** The kernel would refuse to listen on such an address, and the wildcard's socket takes its connections. */
    private boolean isCoveredByWildcard(Endpoint endpoint) {
        Endpoint wildcard = new Endpoint(endpoint.address().truncated(0), endpoint.port());
        return !endpoint.equals(wildcard) && endpoints.contains(wildcard);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the listener handles the outcome
    private void listen(Endpoint endpoint, String lastFailure) {
        boolean portServesIpv4 = endpoints.stream()
                .anyMatch(
                        each -> each.port() == endpoint.port() && each.address().family() == Family.IPV4);
        listeners.bind(Addresses.socket(endpoint), portServesIpv4, this::setUp).addListener(result -> {
            if (result.isSuccess()) {
                LOG.info("{} answers on {}", plugin.plugin(), endpoint);
                return;
            }
            String failure = String.valueOf(result.cause().getMessage());
            if (!failure.equals(lastFailure)) {
                LOG.warn("{}: cannot listen on {} yet: {}", plugin.listen().key(), endpoint, failure);
            }
            listeners.retryLater(() -> listen(endpoint, failure));
        });
    }

    private void setUp(SocketChannel channel) {
        Prefix client = Prefix.host(Addresses.of(channel.remoteAddress().getAddress()));
        List<Prefix> networks = allowed;
        boolean mayAsk = networks.isEmpty() || networks.stream().anyMatch(each -> each.contains(client));
        channel.config().setAllowHalfClosure(true);
        channel.pipeline()
                .addLast(
                        new ChunkedWriteHandler(),
                        new RequestReader(new InfoConnection(
                                channel,
                                mayAsk,
                                new InfoConnection.Services(
                                        plugin.plugin(),
                                        format,
                                        envelope,
                                        worker,
                                        mayAsk ? allowedConnections : refusedConnections))));
    }

    @Override
    public void close() {
        worker.close();
        listeners.close();
    }
}
