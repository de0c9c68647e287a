package jolsrd.daemon.run;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;

/** Handles Unix signals. The JDK's only way is sun.misc.Signal, which javac cannot be told not to warn about. */
public final class Signals {
    private Signals() {}

    public static void on(String name, Runnable action) {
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
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this JVM cannot handle SIG" + name, e);
        }
    }
}
