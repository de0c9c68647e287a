package jolsrd.kernel.firewall;

import java.util.Locale;

/** The family of an nftables table, which decides the hooks that its chains can use. */
public enum TableFamily {
    INET(1),
    IP(2),
    NETDEV(5),
    IP6(10);

    private final int code;

    TableFamily(int code) {
        this.code = code;
    }

    /** Returns the kernel's NFPROTO number. */
    int code() {
        return code;
    }

    String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
