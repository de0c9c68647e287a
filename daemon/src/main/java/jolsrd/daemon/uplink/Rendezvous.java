package jolsrd.daemon.uplink;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.UnsupportedAddressTypeException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Target;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.ReplyingSocket;
import jolsrd.kernel.SocketOptions;
import jolsrd.kernel.host.Policy;
import jolsrd.key.CardSigner;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Card;
import jolsrd.message.Contact;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.Nonce;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Learns our public endpoints, makes first contact with public nodes, and answers nodes that contact us. */
final class Rendezvous implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Rendezvous.class);
    private static final int MAX_CALLERS = 256;
    private static final int DATAGRAMS_AT_A_TIME = 64;

    /** How long a node that has contacted us is remembered. Such nodes repeat their contact more often than this. */
    private static final Duration CALLER_HOLD_TIME = Duration.ofSeconds(75);

    private record Caller(Card card, Time until) {}

    private final DatagramChannel socket = DatagramChannel.open();
    private final ReplyingSocket replyingSocket;
    private final RandomGenerator random = new SecureRandom();
    private final Resolver resolver;
    private final Map<Bytes, Caller> callers = new HashMap<>();
    private List<PublicEndpointQuery> queries = List.of();
    private List<Address> addresses = List.of();
    private boolean recovered;

    Rendezvous(Selector selector, Resolver resolver) throws IOException {
        this.resolver = resolver;
        try {
            new SocketOptions(socket).mark(Policy.UPLINK_MARK);
            replyingSocket = new ReplyingSocket(socket);
            socket.bind(null).configureBlocking(false).register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    int port() {
        return socket.socket().getLocalPort();
    }

    /** Reads the datagrams that have arrived and sends the queries that are due. Returns when the next query is due. */
    Time exchange(UplinkInputs inputs, CardSigner signer, Card ours, Time now) throws IOException {
        queries = Stream.concat(
                        queriesOf(inputs.settings().get(UplinkSettings.STUN), true),
                        queriesOf(inputs.settings().get(UplinkSettings.PEERS), false))
                .filter(each -> Collections.disjoint(resolver.addressesOf(each.target), inputs.addresses()))
                .toList();
        if (!addresses.equals(inputs.addresses())) {
            addresses = inputs.addresses();
            queries.forEach(PublicEndpointQuery::reset);
        }
        for (int i = 0; i < DATAGRAMS_AT_A_TIME; i++) {
            Optional<ReplyingSocket.Datagram> arrival = replyingSocket.receive();
            if (arrival.isEmpty()) {
                break;
            }
            handleDatagram(arrival.get(), signer, ours, now);
        }
        for (PublicEndpointQuery query : queries) {
            if (!query.due().isAfter(now)) {
                sendQuery(query, inputs, signer, ours, now);
            }
        }
        return queries.stream().map(PublicEndpointQuery::due).reduce(Time.NEVER, Time::orEarlier);
    }

    private Stream<PublicEndpointQuery> queriesOf(List<Target> targets, boolean isStun) {
        Map<Target, PublicEndpointQuery> known = new HashMap<>();
        queries.stream().filter(each -> each.isStun == isStun).forEach(each -> known.put(each.target, each));
        return targets.stream()
                .map(target -> known.computeIfAbsent(target, unused -> new PublicEndpointQuery(target, isStun)));
    }

    private void sendQuery(PublicEndpointQuery query, UplinkInputs inputs, CardSigner signer, Card ours, Time now) {
        List<Address> known = resolver.addressesOf(query.target).stream()
                .filter(inputs::hasRouteTo)
                .toList();
        int addressIndex = query.unanswered() / 2;
        Nonce nonce = query.recordRequest(random, now);
        if (!known.isEmpty()) {
            Endpoint to = new Endpoint(
                    known.get(addressIndex % known.size()),
                    query.target.port().orElse(query.isStun ? Stun.PORT : UplinkSettings.DEFAULT_PORT));
            send(query.isStun ? Stun.request(nonce) : signer.seal(new Contact(false, nonce, to, ours)), to);
        }
    }

    private void handleDatagram(ReplyingSocket.Datagram arrival, CardSigner signer, Card ours, Time now)
            throws IOException {
        ByteBuffer datagram = arrival.payload();
        Endpoint from = Addresses.endpoint(arrival.sender());
        Contact contact = signer.open(datagram)
                .filter(each -> !each.card().publicKey().equals(ours.publicKey()))
                .orElse(null);
        if (contact != null && !contact.isReply()) {
            if (callers.size() < MAX_CALLERS
                    || callers.containsKey(contact.card().publicKey())) {
                callers.put(contact.card().publicKey(), new Caller(contact.card(), now.plus(CALLER_HOLD_TIME)));
                reply(arrival, signer.seal(new Contact(true, contact.nonce(), from, ours)));
            }
            return;
        }
        for (PublicEndpointQuery query : queries) {
            Optional<Endpoint> us = query.outstandingNonce()
                    .flatMap(nonce -> query.isStun
                            ? Stun.mappedAddress(datagram, nonce)
                            : Optional.ofNullable(contact)
                                    .filter(reply -> reply.nonce().equals(nonce))
                                    .map(Contact::receiver));
            recovered |= us.isPresent() && queries.stream().allMatch(PublicEndpointQuery::isUnresponsive);
            us.ifPresent(seen -> query.recordAnswer(
                    seen,
                    Optional.ofNullable(contact)
                            .map(reply -> new TunnelRequest(reply.card(), TunnelRequest.Origin.NAMED, List.of(from))),
                    now));
        }
    }

    private static void reply(ReplyingSocket.Datagram request, byte[] answer) {
        try {
            request.reply(answer);
        } catch (IOException e) {
            LOG.debug("{}", e.getMessage());
        }
    }

    private void send(byte[] datagram, Endpoint to) {
        try {
            socket.send(ByteBuffer.wrap(datagram), Addresses.socket(to));
        } catch (IOException | UnsupportedAddressTypeException e) {
            LOG.debug("cannot send to {}: {}", to, e.getMessage());
        }
    }

    void askSoon() {
        queries.forEach(PublicEndpointQuery::askSoon);
    }

    /** Returns true, only once, when a server has answered after all servers had stopped answering. */
    boolean getAndClearRecovered() {
        boolean taken = recovered;
        recovered = false;
        return taken;
    }

    /**
     * Returns the endpoints at which peers should try to reach us. The list is empty while the first answer may still
     * come, because peers would only try our private address in vain.
     */
    List<Endpoint> endpoints(int port) {
        // Take one public endpoint for each family. Servers report different ones only behind a NAT that maps each
        // destination to another port, and then none of them works.
        List<Endpoint> seen = Stream.of(Family.values())
                .flatMap(family -> queries.stream()
                        .sorted(Comparator.comparing(PublicEndpointQuery::isUnresponsive))
                        .flatMap(each -> each.seenAs().stream())
                        .filter(each -> each.address().family() == family)
                        .limit(1))
                .toList();
        if (seen.isEmpty() && !queries.stream().allMatch(PublicEndpointQuery::isUnresponsive)) {
            return List.of();
        }
        return Stream.concat(seen.stream(), addresses.stream().map(address -> new Endpoint(address, port)))
                .distinct()
                .limit(Card.MOST_ENDPOINTS)
                .toList();
    }

    /**
     * Returns the tunnels to the nodes that have contacted us and to the public nodes that have answered. A tunnel for
     * which {@code isAlive} holds is kept even if its contact messages get lost.
     */
    Stream<TunnelRequest> tunnelRequests(Predicate<Card> isAlive, Time now) {
        callers.values().removeIf(caller -> now.isAfter(caller.until()) && !isAlive.test(caller.card()));
        return Stream.concat(
                callers.values().stream()
                        .map(caller -> new TunnelRequest(caller.card(), TunnelRequest.Origin.CALLER, List.of())),
                queries.stream()
                        .flatMap(each ->
                                each
                                        .peer()
                                        .filter(peer -> !each.isUnresponsive() || isAlive.test(peer.card()))
                                        .stream()));
    }

    List<UplinkStatus.Server> servers() {
        return queries.stream().map(PublicEndpointQuery::status).toList();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
