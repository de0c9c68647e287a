package jolsrd.kernel;

import com.sun.jna.LastErrorException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** The network namespace of the calling thread. */
public final class NetworkNamespace {
    private static final int AF_INET = 2;
    private static final int SOCK_DGRAM = 2;
    private static final int SO_NETNS_COOKIE = 71;

    private NetworkNamespace() {}

    /**
     * Returns the namespace's inode number. It is unique among the namespaces that exist now, but may be reused by a
     * later one.
     */
    public static long inode() throws IOException {
        return (Long) Files.getAttribute(Path.of("/proc/thread-self/ns/net"), "unix:ino");
    }

    /** Returns an identifier for the namespace. From Linux 5.14 on it is never reused, even after a reboot. */
    public static String identity() throws IOException {
        String boot =
                Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id")).get(0);
        int fd = KernelException.attempt("open a socket", () -> Libc.socket(AF_INET, SOCK_DGRAM, 0));
        try {
            ByteBuffer cookie = Libc.struct(Long.BYTES);
            Libc.getsockopt(fd, Libc.SOL_SOCKET, SO_NETNS_COOKIE, cookie.array(), new int[] {Long.BYTES});
            return boot + "/" + cookie.getLong();
        } catch (LastErrorException olderKernel) {
            return boot + "/" + inode();
        } finally {
            Libc.close(fd);
        }
    }

    /** Moves the calling thread permanently into the network namespace of a process. */
    public static void enter(long pid) throws KernelException {
        int fd = KernelException.attempt("open a namespace", () -> Libc.open("/proc/" + pid + "/ns/net", 0));
        try {
            KernelException.attempt("enter a namespace", () -> Libc.setns(fd, 0));
        } finally {
            Libc.close(fd);
        }
    }
}
