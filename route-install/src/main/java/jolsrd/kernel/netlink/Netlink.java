package jolsrd.kernel.netlink;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Libc;

/** Sends netlink requests to the kernel and reads all the replies. Only one thread may use it at a time. */
public final class Netlink implements AutoCloseable {
    static final int NETLINK_ROUTE = 0;
    static final int NETLINK_GENERIC = 16;

    private static final int NETLINK_NETFILTER = 12;
    private static final int NLM_F_ACK = 4;
    private static final int NLM_F_DUMP = 0x300;
    private static final int DUMP_ATTEMPTS = 10;

    /**
     * The most requests to send at once. Each acknowledgement takes about a kilobyte of the receive buffer, which has
     * room for 200 of them.
     */
    private static final int MAX_BATCH_REQUESTS = 64;

    private final NetlinkSocket socket;
    private int sequence;

    private Netlink(int protocol) throws KernelException {
        socket = new NetlinkSocket(protocol, 0);
    }

    /** Opens an rtnetlink socket, which serves routes, devices, addresses and neighbors. */
    public static Netlink route() throws KernelException {
        return new Netlink(NETLINK_ROUTE);
    }

    /** Opens a generic netlink socket, which serves families such as nl80211 and WireGuard. */
    public static Netlink generic() throws KernelException {
        return new Netlink(NETLINK_GENERIC);
    }

    public static Netlink netfilter() throws KernelException {
        return new Netlink(NETLINK_NETFILTER);
    }

    int port() {
        return socket.port();
    }

    /** Sends requests in batches, and returns the answer to each. */
    public List<Errno> execute(List<Request> requests) throws KernelException {
        List<Errno> answers = new ArrayList<>();
        while (answers.size() < requests.size()) {
            int end = Math.min(requests.size(), answers.size() + MAX_BATCH_REQUESTS);
            int first = send(requests.subList(answers.size(), end), NLM_F_ACK) - answers.size();
            while (answers.size() < end) {
                for (NetlinkMessage reply : socket.receive()) {
                    if (reply.endsReply() && reply.sequence() == first + answers.size()) {
                        answers.add(reply.errno());
                    }
                }
            }
        }
        return answers;
    }

    /**
     * Sends one request. Returns true if it succeeds and false if it fails with one of the {@code tolerated} errors,
     * and throws on any other error.
     *
     * @param action the words that follow "cannot" in the error message
     */
    public boolean demand(String action, Request request, int... tolerated) throws KernelException {
        Errno answer = execute(List.of(request)).get(0);
        if (!answer.isSuccess() && IntStream.of(tolerated).noneMatch(code -> code == answer.code())) {
            throw new KernelException(action, answer);
        }
        return answer.isSuccess();
    }

    /**
     * Reads a whole table, and starts again if the table changes during the dump.
     *
     * @param what the name of the table in error messages
     */
    public <T> List<T> dump(String what, Request request, Function<NetlinkMessage, Optional<T>> parser)
            throws KernelException {
        for (int attempt = 0; attempt < DUMP_ATTEMPTS; attempt++) {
            List<T> entries = new ArrayList<>();
            if (readReplies(
                    "list " + what,
                    send(List.of(request), NLM_F_DUMP),
                    reply -> parser.apply(reply).ifPresent(entries::add))) {
                return entries;
            }
        }
        throw new KernelException("list " + what, new Errno(Errno.EAGAIN, "they keep changing"));
    }

    /**
     * Sends one request, and returns the parsed replies that precede the kernel's acknowledgement.
     *
     * @param action the words that follow "cannot" in the error message
     */
    public <T> List<T> ask(String action, Request request, Function<NetlinkMessage, Optional<T>> parser)
            throws KernelException {
        List<T> entries = new ArrayList<>();
        readReplies(
                action,
                send(List.of(request), NLM_F_ACK),
                reply -> parser.apply(reply).ifPresent(entries::add));
        return entries;
    }

    /** Reads all replies to one request. Returns false if the table changed while it was being dumped. */
    private boolean readReplies(String action, int requestSequence, Consumer<NetlinkMessage> replies)
            throws KernelException {
        boolean consistent = true;
        while (true) {
            for (NetlinkMessage reply : socket.receive()) {
                if (reply.sequence() != requestSequence) {
                    continue; // left over from a request that failed
                }
                consistent &= !reply.isDumpInterrupted();
                if (!reply.endsReply()) {
                    replies.accept(reply);
                } else if (reply.errno().isSuccess()) {
                    return consistent;
                } else {
                    throw new KernelException(action, reply.errno());
                }
            }
        }
    }

    /** Sends the requests in one datagram, and returns the sequence number of the first. */
    private int send(List<Request> requests, int flags) throws KernelException {
        int first = sequence + 1;
        ByteBuffer datagram =
                Libc.struct(requests.stream().mapToInt(Request::size).sum());
        for (Request request : requests) {
            request.write(datagram, flags, ++sequence);
        }
        socket.send(datagram.array());
        return first;
    }

    @Override
    public void close() {
        socket.close();
    }
}
