package jolsrd.daemon.router;

import io.netty.channel.EventLoop;
import java.util.concurrent.Executor;
import jolsrd.daemon.trace.TraceReaders;
import jolsrd.kernel.host.Host;

/**
 * What the two address families share.
 *
 * @param loop the protocol thread
 * @param diskWriter writes files, which the protocol thread must not wait for
 */
record SharedServices(
        EventLoop loop,
        Host host,
        UplinkCoordinator uplinkCoordinator,
        MulticastCoordinator multicastCoordinator,
        Executor diskWriter,
        IncidentLog incidents,
        TraceReaders traceReaders,
        long namespace) {}
