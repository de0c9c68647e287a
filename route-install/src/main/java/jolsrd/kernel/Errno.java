package jolsrd.kernel;

/**
 * The error number with which the kernel answered a request, or 0 for success. {@code explanation} is the kernel's own
 * error message, and is empty if it gave none.
 */
public record Errno(int code, String explanation) {
    public static final int EPERM = 1;
    public static final int ENOENT = 2;
    public static final int ESRCH = 3;
    public static final int EINTR = 4;
    public static final int EAGAIN = 11;
    public static final int EBUSY = 16;
    public static final int EEXIST = 17;
    public static final int ENODEV = 19;
    public static final int EINVAL = 22;
    public static final int EMSGSIZE = 90;
    public static final int EOPNOTSUPP = 95;
    public static final int EADDRNOTAVAIL = 99;
    public static final int ENETDOWN = 100;
    public static final int ENOBUFS = 105;

    public Errno(int code) {
        this(code, "");
    }

    public boolean isSuccess() {
        return code == 0;
    }

    @Override
    public String toString() {
        return explanation.isEmpty() ? Libc.strerror(code) : explanation;
    }
}
