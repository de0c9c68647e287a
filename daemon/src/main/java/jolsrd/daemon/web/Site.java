package jolsrd.daemon.web;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.daemon.error.OperatorError;

/**
 * What a {@link WebServer} serves. Its methods are called on one thread and may block. They refuse a request by
 * throwing an OperatorError.
 */
public interface Site {
    /**
     * Returns the query parameters that affect a path's answer. Others are dropped, so they cannot defeat the cache.
     */
    default List<String> parametersOf(String path) {
        return switch (path) {
            case "/netjson", "/history" -> List.of("family");
            case "/show/path" -> List.of("to");
            default -> List.of();
        };
    }

    /** Returns the content for a path, or empty if there is no such path. */
    Optional<Content> get(String path, Map<String, String> parameters) throws InterruptedException;

    /** Whether the site accepts commands. If it does, nothing is cached. */
    default boolean isInteractive() {
        return false;
    }

    /** Carries out a command in JSON. The command comes from our own page, or from a client that is not a browser. */
    default void post(String command) throws InterruptedException {
        throw new OperatorError("this page is read-only");
    }
}
