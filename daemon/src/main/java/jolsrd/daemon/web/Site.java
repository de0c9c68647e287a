package jolsrd.daemon.web;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;

/** What a {@link WebServer} serves. It is called on one thread, which may block, and refuses with an OperatorError. */
public interface Site {
    /** The parameters that choose among a path's answers. Others are dropped, so that they cannot defeat the cache. */
    default List<String> parametersOf(String path) {
        return switch (path) {
            case "/netjson" -> List.of("family");
            case "/show/path" -> List.of("to");
            default -> List.of();
        };
    }

    /** Empty if there is no such path. */
    Optional<Content> get(String path, Map<String, String> parameters) throws InterruptedException;

    /** Whether it takes commands. Then nothing is cached. */
    default boolean isInteractive() {
        return false;
    }

    /** A command in JSON, which has come from our own page or from no browser at all. */
    default void post(String command) throws InterruptedException {
        throw new OperatorError("this page is read-only");
    }
}
