package jolsrd.kernel;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;

/**
 * JNA bindings to the C library. {@code size_t}, {@code ssize_t} and {@code time_t} are declared as a C long, which has
 * their width on each supported platform.
 */
public final class Libc {
    public static final int SOL_SOCKET = 1;
    public static final short POLLIN = 1;

    static {
        Native.register(Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    public static native int socket(int domain, int type, int protocol) throws LastErrorException;

    public static native int bind(int fd, byte[] address, int length) throws LastErrorException;

    public static native int connect(int fd, byte[] address, int length) throws LastErrorException;

    public static native int getsockname(int fd, byte[] address, int[] length) throws LastErrorException;

    public static native int setsockopt(int fd, int level, int name, byte[] value, int length)
            throws LastErrorException;

    public static native int getsockopt(int fd, int level, int name, byte[] value, int[] length)
            throws LastErrorException;

    public static native NativeLong send(int fd, byte[] buffer, NativeLong length, int flags) throws LastErrorException;

    public static native NativeLong recv(int fd, Pointer buffer, NativeLong length, int flags)
            throws LastErrorException;

    static native NativeLong recvfrom(
            int fd, byte[] buffer, NativeLong length, int flags, byte[] sender, int[] senderLength)
            throws LastErrorException;

    static native NativeLong recvmsg(int fd, Pointer header, int flags) throws LastErrorException;

    static native NativeLong sendmsg(int fd, Pointer header, int flags) throws LastErrorException;

    public static native int poll(int[] pollFds, NativeLong count, int timeoutMillis) throws LastErrorException;

    public static native int eventfd(int initial, int flags) throws LastErrorException;

    public static native NativeLong write(int fd, byte[] buffer, NativeLong length) throws LastErrorException;

    static native int open(String path, int flags) throws LastErrorException;

    static native int setns(int fd, int type) throws LastErrorException;

    public static native int close(int fd);

    public static native int geteuid();

    public static native int kill(int pid, int signal) throws LastErrorException;

    static native NativeLong signal(int number, NativeLong handler);

    public static native String strerror(int errno);

    @SuppressWarnings("checkstyle:MethodName")
    static native int clock_gettime(int clock, byte[] timespec);

    /** Gives the signal its default action, SIG_DFL. */
    public static void resetSignal(int number) {
        signal(number, new NativeLong(0));
    }

    /** Makes the process ignore a signal. Programs that it starts afterwards ignore it too. */
    public static void ignoreSignal(int number) {
        signal(number, new NativeLong(1));
    }

    /** A zeroed buffer in the byte order of C structures. */
    public static ByteBuffer struct(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    /** Waits for input until a deadline, which is a value of {@link System#nanoTime}. */
    static boolean awaitReadable(int fd, long deadline) {
        int millis = (int) TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        int[] pollFd = {fd, struct(Integer.BYTES).putShort(0, POLLIN).getInt(0)};
        return millis > 0 && poll(pollFd, new NativeLong(1), millis) > 0;
    }
}
