package jolsrd.kernel.firewall;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Programs;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/** Keeps the table "inet jolsrd" as it is wanted. One thread uses it. */
public final class Firewall implements AutoCloseable {
    private static final String TABLE = "jolsrd";
    private static final int NFT_MSG_GETTABLE = 10 << 8 | 1;
    private static final int NFPROTO_INET = 1;
    private static final int NFTA_TABLE_NAME = 1;
    private static final int IPCTNL_MSG_CT_DELETE = 1 << 8 | 2;
    private static final int CTA_MARK = 8;
    private static final int CTA_MARK_MASK = 21;

    private final Netlink netlink = Netlink.netfilter();
    private String applied = "";

    public Firewall() throws KernelException {}

    /** Replaces the table's content in one step, if it differs or if someone has flushed it. */
    public void require(String chains) throws IOException {
        if (!chains.equals(applied) || !exists()) {
            run("table inet " + TABLE + " {\n" + chains + "}\n");
            applied = chains;
        }
    }

    public void remove() throws IOException {
        applied = "";
        if (exists()) {
            run("");
        }
    }

    private boolean exists() throws KernelException {
        return netlink.execute(List.of(new Request(NFT_MSG_GETTABLE, 0)
                        .u8(NFPROTO_INET)
                        .zeros(3)
                        .attribute(NFTA_TABLE_NAME, TABLE)))
                .get(0)
                .isSuccess();
    }

    /** Netlink could do it too, but only nft makes rules that an operator can compare with ours. */
    private static void run(String table) throws IOException {
        Path nft = Programs.find("nft").orElseThrow(() -> new IOException("there is no nft command; install nftables"));
        Process process = new ProcessBuilder(nft.toString(), "-f", "-")
                .redirectErrorStream(true)
                .start();
        try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
            in.write("add table inet " + TABLE + "\ndelete table inet " + TABLE + "\n" + table);
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("nft refused our rules: "
                    + output.lines().limit(2).map(String::strip).collect(Collectors.joining(": ")));
        }
    }

    /** Forgets the connections whose mark has these bits, so that their next packets are taken for new ones. */
    public void forgetConnections(IpVersion version, int bits) throws KernelException {
        byte[] value = ByteBuffer.allocate(Integer.BYTES).putInt(bits).array();
        netlink.demand(
                "forget connections",
                new Request(IPCTNL_MSG_CT_DELETE, 0)
                        .u8(version.code())
                        .u8(1)
                        .zeros(2)
                        .attribute(CTA_MARK, value)
                        .attribute(CTA_MARK_MASK, value));
    }

    @Override
    public void close() {
        netlink.close();
    }
}
