package jolsrd.daemon.web;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.daemon.show.StateSource;
import jolsrd.kernel.Threads;
import jolsrd.message.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the daemon's status page, and retries in the background until it can listen. The host may get the page's
 * address long after the daemon starts, and routing must not wait for that. The same thread samples the links for the
 * page's {@link LinkHistory}.
 */
public final class StatusPage implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(StatusPage.class);
    private static final int MAX_LINKS_IN_HISTORY = 128;

    private final NodeSite pages = new NodeSite();
    private final LinkHistory history = new LinkHistory(MAX_LINKS_IN_HISTORY);
    private final StateSource daemon;
    private final Thread thread;

    public StatusPage(Endpoint endpoint, StateSource daemon) {
        this.daemon = daemon;
        thread = Threads.start("web-start", () -> listen(endpoint));
    }

    @SuppressWarnings("try") // the server is only held and closed, and never referenced
    private void listen(Endpoint endpoint) {
        InetSocketAddress address = new InetSocketAddress(Addresses.inet(endpoint.address()), endpoint.port());
        String failure = "";
        try {
            while (true) {
                try (WebServer server = new WebServer(address, this::get)) {
                    LOG.info("the status page is at http://{}/", endpoint);
                    while (true) {
                        TimeUnit.NANOSECONDS.sleep(sampleLinks().toNanos());
                    }
                } catch (IOException e) {
                    if (!failure.equals(OperatorError.reason(e))) {
                        failure = OperatorError.reason(e);
                        LOG.warn("status.listen: cannot listen on {} yet: {}", endpoint, failure);
                    }
                }
                sampleLinks();
                Thread.sleep(Listeners.RETRY_DELAY.toMillis());
            }
        } catch (InterruptedException e) {
            LOG.debug("the status page is closed");
        }
    }

    /** Returns the time until the next sample is due. A failure costs one sample, and must not close the page. */
    private Duration sampleLinks() throws InterruptedException {
        try {
            return history.sample(daemon);
        } catch (RuntimeException e) {
            LOG.debug("cannot sample the links for the status page", e);
            return LinkHistory.INTERVAL;
        }
    }

    private Optional<Content> get(String path, Map<String, String> parameters) throws InterruptedException {
        if (path.equals("/history")) {
            NameDirectory names = new NameDirectory(daemon.read(DaemonState::names));
            return Optional.of(Content.json(history.report(NodeSite.familyIn(parameters), names)));
        }
        return pages.get(path, parameters, daemon);
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.join(thread);
    }
}
