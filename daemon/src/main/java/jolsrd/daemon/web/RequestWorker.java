package jolsrd.daemon.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Computes answers one at a time, on a thread of its own. Answers are cached briefly, so that each is computed only
 * once however many clients poll for it.
 */
public final class RequestWorker {
    private static final Logger LOG = LoggerFactory.getLogger(RequestWorker.class);
    private static final long MIN_CACHE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** An answer is cached for this many times as long as it took to compute, within 1 to 10 s. */
    private static final int CACHE_FACTOR = 10;

    private static final int MAX_CACHE_ENTRIES = 32;

    private record Query(String path, Map<String, String> parameters) {}

    private record CacheEntry(Response response, long until) {}

    private final ThreadPoolExecutor thread;
    private final Map<Query, CacheEntry> cache = new HashMap<>();
    private final Site site;

    public RequestWorker(String threadName, Site site) {
        this.thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(2 * OpenConnections.MAX_CONNECTIONS),
                task -> new Thread(task, threadName));
        this.site = site;
    }

    /** Queues a request. {@code command} is the body of a POST, and is empty for any other request. */
    public void submit(String uri, Optional<String> command, Consumer<Response> reply) {
        try {
            thread.execute(() -> serve(uri, command, reply));
        } catch (RejectedExecutionException e) {
            reply.accept(Response.error(HttpResponseStatus.SERVICE_UNAVAILABLE, "too many requests are waiting"));
        }
    }

    private void serve(String uri, Optional<String> command, Consumer<Response> reply) {
        try {
            if (command.isPresent()) {
                site.post(command.get());
                reply.accept(new Response(HttpResponseStatus.OK, Content.json(new Fields())));
            } else {
                reply.accept(cachedOrComputed(parseQuery(uri)));
            }
        } catch (OperatorError e) {
            reply.accept(Response.error(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage())));
        } catch (InterruptedException | RejectedExecutionException e) {
            reply.accept(Response.error(HttpResponseStatus.SERVICE_UNAVAILABLE, "jolsrd is stopping"));
        } catch (RuntimeException e) {
            LOG.error("internal error while answering a request", e);
            reply.accept(Response.error(HttpResponseStatus.INTERNAL_SERVER_ERROR, "internal error; see the log"));
        }
    }

    private Query parseQuery(String uri) {
        try {
            QueryStringDecoder decoded = new QueryStringDecoder(uri);
            Map<String, String> parameters = new HashMap<>();
            decoded.parameters().forEach((name, values) -> parameters.put(name, values.get(0)));
            parameters.keySet().retainAll(site.parametersOf(decoded.path()));
            return new Query(decoded.path(), parameters);
        } catch (IllegalArgumentException e) {
            throw new OperatorError("the address is malformed: " + e.getMessage());
        }
    }

    private Response cachedOrComputed(Query query) throws InterruptedException {
        long start = System.nanoTime();
        cache.values().removeIf(each -> each.until - start < 0);
        CacheEntry known = cache.get(query);
        if (known != null) {
            return known.response;
        }
        Response response = compute(query);
        long end = System.nanoTime();
        if (!site.isInteractive() && cache.size() < MAX_CACHE_ENTRIES) {
            cache.put(
                    query,
                    new CacheEntry(
                            response,
                            end
                                    + Math.max(
                                            MIN_CACHE_NANOS,
                                            Math.min(10 * MIN_CACHE_NANOS, CACHE_FACTOR * (end - start)))));
        }
        return response;
    }

    private Response compute(Query query) throws InterruptedException {
        try {
            return site.get(query.path, query.parameters)
                    .map(content -> new Response(HttpResponseStatus.OK, content))
                    .orElseGet(() -> Response.error(HttpResponseStatus.NOT_FOUND, "there is no such page"));
        } catch (OperatorError e) {
            return Response.error(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    public void close() {
        thread.shutdownNow();
    }
}
