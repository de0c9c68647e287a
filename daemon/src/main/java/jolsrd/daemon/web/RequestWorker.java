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
final class RequestWorker {
    private static final Logger LOG = LoggerFactory.getLogger(RequestWorker.class);
    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** An answer is cached for this many times as long as it took to compute, within 1 to 10 s. */
    private static final int CACHE_FACTOR = 10;

    private static final int MOST_KEPT = 32;

    private record Question(String path, Map<String, String> parameters) {}

    private record Kept(Answer answer, long until) {}

    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(2 * OpenConnections.MOST),
            task -> new Thread(task, "web-worker"));
    private final Map<Question, Kept> kept = new HashMap<>();
    private final Site site;

    RequestWorker(Site site) {
        this.site = site;
    }

    /** Queues a request. {@code command} is the body of a POST, and is empty for any other request. */
    void ask(String uri, Optional<String> command, Consumer<Answer> reply) {
        try {
            thread.execute(() -> serve(uri, command, reply));
        } catch (RejectedExecutionException e) {
            reply.accept(Answer.refusal(HttpResponseStatus.SERVICE_UNAVAILABLE, "too many requests are waiting"));
        }
    }

    private void serve(String uri, Optional<String> command, Consumer<Answer> reply) {
        try {
            if (command.isPresent()) {
                site.post(command.get());
                reply.accept(new Answer(HttpResponseStatus.OK, Content.json(new Fields())));
            } else {
                reply.accept(answer(question(uri)));
            }
        } catch (OperatorError e) {
            reply.accept(Answer.refusal(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage())));
        } catch (InterruptedException | RejectedExecutionException e) {
            reply.accept(Answer.refusal(HttpResponseStatus.SERVICE_UNAVAILABLE, "jolsrd is stopping"));
        } catch (RuntimeException e) {
            LOG.error("internal error while answering a request", e);
            reply.accept(Answer.refusal(HttpResponseStatus.INTERNAL_SERVER_ERROR, "internal error; see the log"));
        }
    }

    private Question question(String uri) {
        try {
            QueryStringDecoder decoded = new QueryStringDecoder(uri);
            Map<String, String> parameters = new HashMap<>();
            decoded.parameters().forEach((name, values) -> parameters.put(name, values.get(0)));
            parameters.keySet().retainAll(site.parametersOf(decoded.path()));
            return new Question(decoded.path(), parameters);
        } catch (IllegalArgumentException e) {
            throw new OperatorError("the address is malformed: " + e.getMessage());
        }
    }

    private Answer answer(Question question) throws InterruptedException {
        long start = System.nanoTime();
        kept.values().removeIf(each -> each.until - start < 0);
        Kept known = kept.get(question);
        if (known != null) {
            return known.answer;
        }
        Answer answer = workOut(question);
        long end = System.nanoTime();
        if (!site.isInteractive() && kept.size() < MOST_KEPT) {
            kept.put(
                    question,
                    new Kept(
                            answer,
                            end + Math.max(FRESH_NANOS, Math.min(10 * FRESH_NANOS, CACHE_FACTOR * (end - start)))));
        }
        return answer;
    }

    private Answer workOut(Question question) throws InterruptedException {
        try {
            return site.get(question.path, question.parameters)
                    .map(content -> new Answer(HttpResponseStatus.OK, content))
                    .orElseGet(() -> Answer.refusal(HttpResponseStatus.NOT_FOUND, "there is no such page"));
        } catch (OperatorError e) {
            return Answer.refusal(HttpResponseStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    void close() {
        thread.shutdownNow();
    }
}
