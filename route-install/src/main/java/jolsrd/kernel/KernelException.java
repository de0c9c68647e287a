package jolsrd.kernel;

import com.sun.jna.LastErrorException;
import java.io.IOException;
import java.util.function.Supplier;

/** The kernel refused something. */
public final class KernelException extends IOException {
    private static final long serialVersionUID = 1;

    private final int code;

    /** {@code action} completes "cannot". */
    public KernelException(String action, Errno errno) {
        super("cannot " + action + ": " + errno);
        this.code = errno.code();
    }

    /** Makes a system call, again if a signal interrupted it. */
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
