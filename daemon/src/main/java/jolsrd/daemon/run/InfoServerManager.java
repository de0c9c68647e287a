package jolsrd.daemon.run;

import java.io.Closeable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InfoSettings;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.info.InfoServer;
import jolsrd.daemon.show.StateSource;
import jolsrd.message.Endpoint;

/** Opens, moves and closes the servers for txtinfo and jsoninfo as the settings say. */
final class InfoServerManager implements Closeable {
    private static final List<InfoSettings> PLUGINS = List.of(InfoSettings.TXTINFO, InfoSettings.JSONINFO);

    private final StateSource daemon;
    private final Time started = Clocks.now();
    private final Map<String, InfoServer> servers = new HashMap<>();

    InfoServerManager(StateSource daemon) {
        this.daemon = daemon;
    }

    synchronized void configure(Configuration settings) {
        // All close before any opens, since one may be moving to the other's port.
        for (InfoSettings plugin : PLUGINS) {
            InfoServer server = servers.get(plugin.plugin());
            if (server != null && !server.endpoints().equals(settings.get(plugin.listen()))) {
                server.close();
                servers.remove(plugin.plugin());
            }
        }
        for (InfoSettings plugin : PLUGINS) {
            InfoServer server = servers.get(plugin.plugin());
            List<Endpoint> endpoints = settings.get(plugin.listen());
            if (server != null) {
                server.reconfigure(settings);
            } else if (!endpoints.isEmpty()) {
                servers.put(plugin.plugin(), new InfoServer(plugin, settings, daemon, started));
            }
        }
    }

    @Override
    public synchronized void close() {
        // A method reference would load the server's class even if there is no server.
        for (InfoServer server : servers.values()) {
            server.close();
        }
        servers.clear();
    }
}
