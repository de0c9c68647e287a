package jolsrd.daemon.logging;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Configures Logback in code, which starts much sooner than its XML does. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    private static final String OUR_LOGGER = "jolsrd";

    @Override
    public ExecutionStatus configure(LoggerContext logback) {
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(logback);
        console.setTarget("System.err");
        console.setEncoder(new LineEncoder());
        console.start();

        // A terminal or a pipe that nobody reads must not stop the protocol.
        AsyncAppender queue = new AsyncAppender();
        queue.setContext(logback);
        queue.setNeverBlock(true);
        queue.addAppender(console);
        queue.addFilter(new RateLimit(System::nanoTime));
        queue.start();

        logback.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(queue);
        logback.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.ERROR);
        logback.getLogger(OUR_LOGGER).setLevel(Level.INFO);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    public static void setLevel(String name) {
        logback().getLogger(OUR_LOGGER).setLevel(Level.toLevel(name));
    }

    /** Writes what is queued, and ends logging. */
    public static void flushAndStop() {
        logback().stop();
    }

    private static LoggerContext logback() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
}
