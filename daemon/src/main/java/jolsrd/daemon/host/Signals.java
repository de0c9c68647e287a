package jolsrd.daemon.host;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.function.IntConsumer;
import jolsrd.kernel.Libc;

/**
 * Handles Unix signals. The JDK offers only sun.misc.Signal for this. It is called by reflection, because javac's
 * warning about that class cannot be suppressed.
 */
public final class Signals {
    private static final int SIGHUP = 1;

    private Signals() {}

    /** Lets this process and the programs that it starts outlive their terminal. */
    public static void ignoreHangUp() {
        Libc.ignoreSignal(SIGHUP);
    }

    /**
     * Handles a signal. For SIGHUP, SIGINT and SIGTERM the JVM installs no handler if the process was started with the
     * signal ignored, as it is under nohup.
     */
    public static void handleUnlessIgnored(String name, Runnable action) {
        handle(name, action, number -> {});
    }

    /** Handles a signal even if the process was started with that signal ignored. */
    public static void handleEvenIfIgnored(String name, Runnable action) {
        handle(name, action, Libc::resetSignal);
    }

    private static void handle(String name, Runnable action, IntConsumer prepare) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = MethodHandleProxies.asInterfaceInstance(
                    handler,
                    MethodHandles.dropArguments(
                            MethodHandles.publicLookup()
                                    .unreflect(Runnable.class.getMethod("run"))
                                    .bindTo(action),
                            0,
                            signal));
            Object named = signal.getConstructor(String.class).newInstance(name);
            prepare.accept((int) signal.getMethod("getNumber").invoke(named));
            signal.getMethod("handle", signal, handler).invoke(null, named, proxy);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JVM cannot handle SIG" + name, e);
        }
    }
}
