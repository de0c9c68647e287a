package jolsrd.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Runs each test on a thread in a new network namespace, which its threads and processes inherit. The namespace has
 * both ends of a veth pair: mesh0 (index 10, 10.0.0.1/32 and fd00::1/128) and lan0 (index 11, 192.168.1.2/24).
 */
public final class Sandbox implements InvocationInterceptor {
    public static final int MESH_DEVICE = 10;
    private static final int CLONE_NEWNET = 0x40000000;

    interface Namespaces extends Library {
        int unshare(int flags) throws LastErrorException;
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        FutureTask<Throwable> task = new FutureTask<>(() -> {
            Native.load("c", Namespaces.class).unshare(CLONE_NEWNET);
            sh("""
                    ip link add mesh0 index 10 type veth peer name lan0 index 11
                    for d in lo mesh0 lan0; do ip link set $d up; done
                    ip addr add 10.0.0.1/32 dev mesh0
                    ip addr add fd00::1/128 dev mesh0 nodad
                    ip addr add 192.168.1.2/24 dev lan0""");
            await(() -> sh("ip -6 addr show tentative dev mesh0 scope global"), "");
            try {
                test.proceed();
                return null;
            } catch (Throwable failure) {
                return failure;
            }
        });
        new Thread(task).start();
        if (task.get() != null) {
            throw task.get();
        }
    }

    public static String sh(String script) {
        try {
            Process process = new ProcessBuilder("sh", "-ec", script)
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue())
                    .as("%s: %s", script, output)
                    .isZero();
            return output.replaceAll(" +\n", "\n").strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> void await(Supplier<T> actual, T expected) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!expected.equals(actual.get())) {
            if (System.nanoTime() > deadline) {
                assertThat(actual.get()).isEqualTo(expected);
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    public static InetAddress ip(String literal) {
        try {
            return literal == null ? null : InetAddress.getByName(literal);
        } catch (UnknownHostException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static KernelRoute route(String network, int length, String gateway) {
        return new KernelRoute(
                new Destination(ip(network), length),
                ip(gateway),
                MESH_DEVICE,
                ip(network.contains(":") ? "fd00::1" : "10.0.0.1"));
    }

    /** Returns the destination and gateway of each route with protocol number 98, in any table. */
    public static String installedRoutes() {
        return sh("ip route show table all proto 98 | sed 's/ dev .*//' | sort | paste -sd,");
    }
}
