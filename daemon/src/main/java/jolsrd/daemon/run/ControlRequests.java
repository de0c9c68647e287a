package jolsrd.daemon.run;

import jolsrd.daemon.control.ControlServer;
import jolsrd.daemon.doctor.DaemonFindings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Report;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.Overview;
import jolsrd.daemon.show.ShowRequest;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.trace.TraceReaders;
import jolsrd.daemon.trace.TraceRequest;

/** Answers the requests that arrive on the control socket. */
record ControlRequests(StateSource state, Reloader reloader, TraceReaders traceReaders)
        implements ControlServer.Responder {
    @Override
    public Report respond(String request, boolean byOwner) throws InterruptedException {
        if (request.equals(Daemon.RELOAD)) {
            requireOwner(byOwner, "reload");
            return text(reloader.reload());
        } else if (request.startsWith(TraceRequest.PREFIX)) {
            requireOwner(byOwner, "trace"); // Only owners may trace, because tracing adds work to every packet.
            return traceReaders.follow(TraceRequest.parse(request).withNamesLookedUp(state));
        } else if (request.equals(Overview.REQUEST)) {
            return text(state.read(Overview::capture).get());
        } else if (request.equals(DaemonFindings.REQUEST)) {
            return text(state.read(DaemonFindings::capture).get().toText());
        } else if (request.equals(DaemonFindings.SETTINGS_REQUEST)) {
            return text(state.read(DaemonState::configuration).givenToToml());
        }
        return ShowRequest.parse(request).answer(state);
    }

    private static void requireOwner(boolean byOwner, String action) {
        if (!byOwner) {
            throw new OperatorError("only root and the daemon's own user may " + action + " it; use sudo");
        }
    }

    private static Report text(String text) {
        return out -> out.write(text);
    }
}
