package jolsrd.daemon.trace;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Report;

/** Passes trace events from the protocol thread to the readers. The protocol thread never waits for a reader. */
public final class TraceReaders {
    /** Events that do not fit into a reader's queue are skipped and counted. */
    static final int QUEUE_LENGTH = 4096;

    private final List<Reader> readers = new CopyOnWriteArrayList<>();

    public boolean isEmpty() {
        return readers.isEmpty();
    }

    void publish(TraceEvent event) {
        for (Reader reader : readers) {
            if (reader.request.selects(event) && !reader.queue.offer(event)) {
                reader.skipped.incrementAndGet();
            }
        }
    }

    /** Returns an endless report of the events that occur from the moment when the caller starts writing it. */
    public Report follow(TraceRequest request) {
        return new Reader(request);
    }

    private final class Reader implements Report {
        private final TraceRequest request;
        private final BlockingQueue<TraceEvent> queue = new ArrayBlockingQueue<>(QUEUE_LENGTH);
        private final AtomicLong skipped = new AtomicLong();

        private Reader(TraceRequest request) {
            this.request = request;
        }

        @Override
        public boolean isEndless() {
            return true;
        }

        @Override
        public void writeTo(Writer out) throws IOException {
            readers.add(this);
            try {
                while (true) {
                    TraceEvent event = queue.poll(1, TimeUnit.SECONDS);
                    // Only a failed write reveals that the reader has gone, so write an empty line when idle.
                    out.write(event == null ? "\n" : line(event));
                    // Report skipped events when the reader has caught up, and also now and then if it never does.
                    if (queue.isEmpty() || skipped.get() > QUEUE_LENGTH) {
                        reportSkipped(out);
                        out.flush();
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                readers.remove(this);
            }
        }

        private void reportSkipped(Writer out) throws IOException {
            long count = skipped.getAndSet(0);
            if (count > 0) {
                out.write(line(TraceEvent.now(
                        TraceEvent.Kind.SKIPPED,
                        List.of(),
                        new Fields(),
                        () -> new Fields().with("events", count),
                        Optional.of("the reader was too slow"))));
            }
        }

        private String line(TraceEvent event) {
            return request.json() ? event.json() : event.text();
        }
    }
}
