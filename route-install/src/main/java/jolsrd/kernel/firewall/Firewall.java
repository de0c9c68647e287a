package jolsrd.kernel.firewall;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Programs;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/** Keeps one nftables table of the inet family at the wanted content. Only one thread may use an instance. */
public final class Firewall implements AutoCloseable {

    private static final int NFT_MSG_GETTABLE = 10 << 8 | 1;
    private static final int NFPROTO_INET = 1;
    private static final int NFTA_TABLE_NAME = 1;
    private static final int NFT_MSG_GETOBJ = 10 << 8 | 19;
    private static final int NFGENMSG_BYTES = 4;
    private static final int NFTA_OBJ_TABLE = 1;
    private static final int NFTA_OBJ_NAME = 2;
    private static final int NFTA_OBJ_TYPE = 3;
    private static final int NFTA_OBJ_DATA = 4;
    private static final int NFT_OBJECT_COUNTER = 1;
    private static final int NFTA_COUNTER_BYTES = 1;
    private static final int IPCTNL_MSG_CT_DELETE = 1 << 8 | 2;
    private static final int CTA_MARK = 8;
    private static final int CTA_MARK_MASK = 21;

    private final Netlink netlink = Netlink.netfilter();
    private final String name;
    private String appliedChains = "";

    public Firewall(String name) throws KernelException {
        this.name = name;
    }

    /**
     * Replaces the table's content atomically, if it differs from the content that was last applied or if another
     * program has removed the table.
     */
    public void require(String chains) throws IOException {
        if (!chains.equals(appliedChains) || !tableExists()) {
            replaceTable("table inet " + name + " {\n" + chains + "}\n");
            appliedChains = chains;
        }
    }

    public void remove() throws IOException {
        appliedChains = "";
        if (tableExists()) {
            replaceTable("");
        }
    }

    private boolean tableExists() throws KernelException {
        return netlink.execute(List.of(new Request(NFT_MSG_GETTABLE, 0)
                        .u8(NFPROTO_INET)
                        .zeros(3)
                        .attribute(NFTA_TABLE_NAME, name)))
                .get(0)
                .isSuccess();
    }

    /**
     * Replaces the table by running nft. Netlink could do this too, but only nft produces rules that an operator can
     * compare with ours.
     */
    private void replaceTable(String table) throws IOException {
        Path nft = Programs.find("nft").orElseThrow(() -> new IOException("there is no nft command; install nftables"));
        Process process = new ProcessBuilder(nft.toString(), "-f", "-")
                .redirectErrorStream(true)
                .start();
        try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
            in.write("add table inet " + name + "\ndelete table inet " + name + "\n" + table);
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("nft refused our rules: "
                    + output.lines().limit(2).map(String::strip).collect(Collectors.joining(": ")));
        }
    }

    /** Returns the number of bytes that a named counter in the table has counted. */
    public long bytesCounted(String counter) throws KernelException {
        Request request = new Request(NFT_MSG_GETOBJ, 0)
                .u8(NFPROTO_INET)
                .zeros(3)
                .attribute(NFTA_OBJ_TABLE, name)
                .attribute(NFTA_OBJ_NAME, counter)
                .attribute(NFTA_OBJ_TYPE, bigEndian(NFT_OBJECT_COUNTER));
        return netlink
                .ask(
                        "read a counter",
                        request,
                        message -> message.attributesAfter(NFGENMSG_BYTES)
                                .nested(NFTA_OBJ_DATA)
                                .struct(NFTA_COUNTER_BYTES, Long.BYTES)
                                .map(value -> value.order(ByteOrder.BIG_ENDIAN).getLong(0)))
                .stream()
                .findFirst()
                .orElse(0L);
    }

    private static byte[] bigEndian(int value) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(value).array();
    }

    /**
     * Deletes the tracked connections whose mark matches {@code mark} in the bits of {@code mask}. The kernel then
     * treats the next packet of each as the start of a new connection.
     */
    public void forgetConnections(IpVersion version, int mark, int mask) throws KernelException {
        netlink.demand(
                "forget connections",
                new Request(IPCTNL_MSG_CT_DELETE, 0)
                        .u8(version.code())
                        .u8(1)
                        .zeros(2)
                        .attribute(CTA_MARK, bigEndian(mark))
                        .attribute(CTA_MARK_MASK, bigEndian(mask)));
    }

    @Override
    public void close() {
        netlink.close();
    }
}
