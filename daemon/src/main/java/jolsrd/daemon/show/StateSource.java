package jolsrd.daemon.show;

import java.util.function.Function;

/** Lets another thread read a node's state. The query runs on the thread that owns that state. */
public interface StateSource {
    <T> T read(Function<DaemonState, T> query) throws InterruptedException;
}
