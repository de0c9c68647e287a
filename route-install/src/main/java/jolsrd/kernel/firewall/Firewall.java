package jolsrd.kernel.firewall;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Programs;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/** Keeps one nftables table at the wanted content. Only one thread may use an instance. */
public final class Firewall implements AutoCloseable {

    private static final int NFT_MSG_GETTABLE = 10 << 8 | 1;
    private static final int NFTA_TABLE_NAME = 1;
    private static final int NFT_MSG_GETRULE = 10 << 8 | 7;
    private static final int NFTA_RULE_TABLE = 1;
    private static final int NFT_MSG_GETSETELEM = 10 << 8 | 13;
    private static final int NFTA_SET_ELEM_LIST_TABLE = 1;
    private static final int NFTA_SET_ELEM_LIST_SET = 2;
    private static final int NFTA_SET_ELEM_LIST_ELEMENTS = 3;
    private static final int NFTA_SET_ELEM_KEY = 1;
    private static final int NFTA_DATA_VALUE = 1;
    private static final int NFT_MSG_GETOBJ = 10 << 8 | 19;
    private static final int NFGENMSG_BYTES = 4;
    private static final int NFTA_OBJ_TABLE = 1;
    private static final int NFTA_OBJ_NAME = 2;
    private static final int NFTA_OBJ_TYPE = 3;
    private static final int NFTA_OBJ_DATA = 4;
    private static final int NFT_OBJECT_COUNTER = 1;
    private static final int NFTA_COUNTER_BYTES = 1;
    private static final int NFTA_COUNTER_PACKETS = 2;
    private static final int IPCTNL_MSG_CT_DELETE = 1 << 8 | 2;
    private static final int CTA_MARK = 8;
    private static final int CTA_MARK_MASK = 21;

    private final Netlink netlink = Netlink.netfilter();
    private final TableFamily family;
    private final String name;
    private String appliedChains = "";
    private int appliedRules;

    /** Keeps a table of the inet family. */
    public Firewall(String name) throws KernelException {
        this(TableFamily.INET, name);
    }

    public Firewall(TableFamily family, String name) throws KernelException {
        this.family = family;
        this.name = name;
    }

    /**
     * Replaces the table's content atomically, if it differs from the content that was last applied or if another
     * program has removed the table or some of its rules.
     */
    public void require(String chains) throws IOException {
        if (!chains.equals(appliedChains) || !tableExists() || countRules() < appliedRules) {
            replaceTable("table " + qualifiedName() + " {\n" + chains + "}\n");
            appliedChains = chains;
            appliedRules = countRules();
        }
    }

    public void remove() throws IOException {
        appliedChains = "";
        if (tableExists()) {
            replaceTable("");
        }
    }

    private boolean tableExists() throws KernelException {
        return netlink.execute(List.of(request(NFT_MSG_GETTABLE).attribute(NFTA_TABLE_NAME, name)))
                .get(0)
                .isSuccess();
    }

    private int countRules() throws KernelException {
        return netlink.dump("firewall rules", request(NFT_MSG_GETRULE).attribute(NFTA_RULE_TABLE, name), Optional::of)
                .size();
    }

    private Request request(int type) {
        return new Request(type, 0).u8(family.code()).zeros(3);
    }

    private String qualifiedName() {
        return family.keyword() + " " + name;
    }

    private void replaceTable(String table) throws IOException {
        runNft("add table " + qualifiedName() + "\ndelete table " + qualifiedName() + "\n" + table);
    }

    /** Atomically replaces the elements of a named set. They are given in nft's syntax. */
    public void replaceElements(String set, Collection<String> elements) throws IOException {
        String qualified = qualifiedName() + " " + set;
        runNft("flush set " + qualified + "\n"
                + (elements.isEmpty()
                        ? ""
                        : "add element " + qualified + " { " + String.join(", ", elements) + " }\n"));
    }

    /** Returns the keys of a named set. In a concatenation, each field is padded to a multiple of four bytes. */
    public List<byte[]> keysOf(String set) throws KernelException {
        Request request = request(NFT_MSG_GETSETELEM)
                .attribute(NFTA_SET_ELEM_LIST_TABLE, name)
                .attribute(NFTA_SET_ELEM_LIST_SET, set);
        return netlink
                .dump(
                        "the set " + set,
                        request,
                        message -> Optional.of(
                                message.attributesAfter(NFGENMSG_BYTES).nested(NFTA_SET_ELEM_LIST_ELEMENTS)))
                .stream()
                .flatMap(list -> list.elements().stream())
                .flatMap(element -> element.nested(NFTA_SET_ELEM_KEY).bytes(NFTA_DATA_VALUE).stream())
                .toList();
    }

    /**
     * Makes a change by running nft. Netlink could do this too, but only nft produces rules that an operator can
     * compare with ours.
     */
    private static void runNft(String script) throws IOException {
        Path nft = Programs.find("nft").orElseThrow(() -> new IOException("there is no nft command; install nftables"));
        Process process = new ProcessBuilder(nft.toString(), "-f", "-")
                .redirectErrorStream(true)
                .start();
        try (Writer in = process.outputWriter(StandardCharsets.UTF_8)) {
            in.write(script);
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("nft refused our rules: "
                    + output.lines().limit(2).map(String::strip).collect(Collectors.joining(": ")));
        }
    }

    /** Returns the number of bytes that a named counter in the table has counted. */
    public long bytesCounted(String counter) throws KernelException {
        return readCounter(counter, NFTA_COUNTER_BYTES);
    }

    public long packetsCounted(String counter) throws KernelException {
        return readCounter(counter, NFTA_COUNTER_PACKETS);
    }

    private long readCounter(String counter, int attribute) throws KernelException {
        Request request = request(NFT_MSG_GETOBJ)
                .attribute(NFTA_OBJ_TABLE, name)
                .attribute(NFTA_OBJ_NAME, counter)
                .attribute(NFTA_OBJ_TYPE, bigEndian(NFT_OBJECT_COUNTER));
        return netlink
                .ask(
                        "read a counter",
                        request,
                        message -> message.attributesAfter(NFGENMSG_BYTES)
                                .nested(NFTA_OBJ_DATA)
                                .struct(attribute, Long.BYTES)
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
