package jolsrd.kernel;

import com.sun.jna.LastErrorException;
import java.io.IOException;
import java.util.function.Supplier;

/** Thrown when the kernel refuses a system call or a netlink request. */
public final class KernelException extends IOException {
    private static final long serialVersionUID = 1;

    private final int code;

    /** Creates the message "cannot ACTION: ERROR", so {@code action} is a phrase such as "open a socket". */
    public KernelException(String action, Errno errno) {
        super("cannot " + action + ": " + errno);
        this.code = errno.code();
    }

    /** Makes a system call, and repeats it if a signal interrupts it. */
    public static <T> T attempt(String action, Supplier<T> call) throws KernelException {
        while (true) {
            try {
                return call.get();
            } catch (LastErrorException e) {
                if (e.getErrorCode() != Errno.EINTR) {
                    throw new KernelException(action, new Errno(e.getErrorCode()));
                }
            }
        }
    }

    public int code() {
        return code;
    }
}
