package jolsrd.core.ext.address;

import java.nio.ByteBuffer;
import java.time.Duration;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.Problem;
import jolsrd.core.limit.Limits;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tlvs;

/**
 * Notices that a neighbor's address is used by two nodes, and reports that to them in our HELLOs.
 *
 * <p>Two such nodes cannot notice it themselves if they are two or three hops apart. The nodes between them take them
 * for one neighbor and see no reason to relay, so neither hears the other's messages.
 */
public final class SharedAddressDetector implements TlvExtension {

    /** The most addresses that we report, because a HELLO has little room to spare. */
    private static final int MOST_REPORTED = 2;

    /** Flooded messages take different paths, so one may be overtaken by up to this many later ones. */
    private static final int MOST_REORDERING = 1024;

    private static final Duration VALIDITY_AFTER_HELLO = Duration.ofSeconds(30);

    /**
     * How long a duplicate found in flooded messages is reported. A node with no changes to report floods a message
     * only every few minutes.
     */
    private static final Duration VALIDITY_AFTER_FLOOD = Duration.ofMinutes(6);

    private final LocalNode node;
    private final ExpiringMap<LinkId, InterleavedSequences> byLink;
    private final ExpiringMap<Address, InterleavedSequences> byNeighbor;
    private final ExpiringMap<Address, Boolean> shared;

    public SharedAddressDetector(LocalNode node) {
        this.node = node;
        this.byLink = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
        this.byNeighbor = new ExpiringMap<>(node.clock(), Limits.atMost(Limit.LINKS.most()));
        this.shared = new ExpiringMap<>(node.clock(), Limits.atMost(MOST_REPORTED));
    }

    /**
     * Checks a HELLO's sequence number. HELLOs are never relayed, so those on one link arrive in order, and even two
     * sequences that are close together can be told apart.
     */
    @Override
    public void helloReceived(LinkId link, Message message) {
        Time now = node.clock().now();
        Time until = node.clock().in(message.validity().duration());
        SequenceNumber number = message.sequence();
        if (byLink.refresh(link, new InterleavedSequences(number, 0), until).addAndDetect(number, now)) {
            reportShared(link.address(), VALIDITY_AFTER_HELLO);
        }
        if (byNeighbor
                .refresh(message.originator(), new InterleavedSequences(number, MOST_REORDERING), until)
                .addAndDetect(number, now)) {
            reportShared(message.originator(), VALIDITY_AFTER_HELLO);
        }
    }

    @Override
    public void floodReceived(Message message) {
        InterleavedSequences numbers = byNeighbor.get(message.originator());
        boolean isCopy = message.hopCount() == Message.MAX_TTL;
        if (numbers != null
                && message.hopCount() > 0
                && !isCopy
                && numbers.addAndDetect(message.sequence(), node.clock().now())) {
            reportShared(message.originator(), VALIDITY_AFTER_FLOOD);
        }
    }

    /**
     * Reports that two nodes with the mesh key have answered the same challenge to this address. With a key, the
     * duplicate would not show otherwise, because the packets of only one of them are accepted.
     */
    public void challengeAnsweredTwice(Address address) {
        reportShared(address, VALIDITY_AFTER_HELLO);
    }

    private void reportShared(Address address, Duration validity) {
        if (shared.validFor(address).compareTo(validity) < 0) {
            shared.put(address, true, node.clock().in(validity));
            node.problems().raise(Problem.Kind.DUPLICATE_ADDRESS, address, validity);
        }
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        if (!shared.isEmpty()) {
            ByteBuffer value = out.add(
                    TlvType.SHARED_ADDRESSES, shared.size() * node.family().addressBytes());
            shared.keys().forEach(address -> value.put(address.bytes()));
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        values.find(TlvType.SHARED_ADDRESSES).ifPresent(value -> {
            byte[] bytes = new byte[node.family().addressBytes()];
            while (value.remaining() >= bytes.length) {
                value.get(bytes);
                if (node.hasAddress(Address.of(bytes))) {
                    node.problems().raise(Problem.Kind.DUPLICATE_ADDRESS, Address.of(bytes), VALIDITY_AFTER_HELLO);
                }
            }
        });
    }
}
