package jolsrd.daemon.run;

import java.io.Closeable;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.DnsSettings;
import jolsrd.daemon.dns.DnsServer;
import jolsrd.daemon.show.StateSource;
import jolsrd.message.Endpoint;
import org.jspecify.annotations.Nullable;

/** Opens, moves and closes the DNS server as the settings say. */
final class DnsServerManager implements Closeable {
    private record Wanted(Optional<Endpoint> endpoint, String suffix) {}

    private final StateSource daemon;
    private @Nullable Wanted current;
    private @Nullable DnsServer server;

    DnsServerManager(StateSource daemon) {
        this.daemon = daemon;
    }

    synchronized void configure(Configuration settings) {
        Wanted next = new Wanted(settings.get(DnsSettings.LISTEN), settings.get(DnsSettings.SUFFIX));
        if (!next.equals(current)) {
            close();
            current = next;
            server = next.endpoint().isEmpty()
                    ? null
                    : new DnsServer(next.endpoint().get(), next.suffix(), daemon);
        }
    }

    @Override
    public synchronized void close() {
        if (server != null) {
            server.close();
        }
    }
}
