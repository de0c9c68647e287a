package jolsrd.daemon.run;

import java.io.Closeable;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.StatusSettings;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.web.StatusPage;
import jolsrd.message.Endpoint;
import org.jspecify.annotations.Nullable;

/** Opens, moves and closes the status page as the settings say. */
final class StatusPageManager implements Closeable {
    private final StateSource daemon;
    private Optional<Endpoint> endpoint = Optional.empty();
    private @Nullable StatusPage page;

    StatusPageManager(StateSource daemon) {
        this.daemon = daemon;
    }

    synchronized void configure(Configuration settings) {
        Optional<Endpoint> next = settings.get(StatusSettings.LISTEN);
        if (!next.equals(endpoint)) {
            close();
            endpoint = next;
            page = next.isEmpty() ? null : new StatusPage(next.get(), daemon);
        }
    }

    @Override
    public synchronized void close() {
        if (page != null) {
            page.close();
        }
    }
}
