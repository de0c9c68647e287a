package jolsrd.daemon.web;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.show.StateSource;
import jolsrd.kernel.Threads;
import jolsrd.message.Endpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the daemon's status page, and retries in the background until it can listen. The host may get the page's
 * address long after the daemon starts, and routing must not wait for that.
 */
public final class StatusPage implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(StatusPage.class);

    private final Thread thread;

    public StatusPage(Endpoint endpoint, StateSource daemon) {
        thread = Threads.start("web-start", () -> listen(endpoint, daemon));
    }

    @SuppressWarnings("try") // the server is only held and closed, and never referenced
    private static void listen(Endpoint endpoint, StateSource daemon) {
        NodeSite pages = new NodeSite();
        InetSocketAddress address = new InetSocketAddress(Addresses.inet(endpoint.address()), endpoint.port());
        String failure = "";
        try {
            while (true) {
                try (WebServer server =
                        new WebServer(address, (path, parameters) -> pages.get(path, parameters, daemon))) {
                    LOG.info("the status page is at http://{}/", endpoint);
                    Thread.sleep(Long.MAX_VALUE);
                } catch (IOException e) {
                    if (!failure.equals(OperatorError.reason(e))) {
                        failure = OperatorError.reason(e);
                        LOG.warn("status.listen: cannot listen on {} yet: {}", endpoint, failure);
                    }
                }
                Thread.sleep(Listeners.RETRY_DELAY.toMillis());
            }
        } catch (InterruptedException e) {
            LOG.debug("the status page is closed");
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.join(thread);
    }
}
