package jolsrd.daemon.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ThreadDeathHandlerTest {
    private static int exitsAfter(Runnable work, boolean isStopping) throws InterruptedException {
        AtomicInteger exits = new AtomicInteger();
        Thread thread = new Thread(work);
        thread.setUncaughtExceptionHandler(new ThreadDeathHandler(() -> isStopping, exits::incrementAndGet));
        thread.start();
        thread.join();
        return exits.get();
    }

    private static void throwException() {
        throw new IllegalStateException("provoked by a test");
    }

    @Test
    void aThreadThatDiesEndsTheDaemonUnlessItIsStopping() throws InterruptedException {
        assertThat(exitsAfter(ThreadDeathHandlerTest::throwException, false)).isOne();
        assertThat(exitsAfter(ThreadDeathHandlerTest::throwException, true)).isZero();
    }
}
