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

/** Learns how the Internet sees us, makes first contact with public nodes, and answers those who make it with us. */
final class Rendezvous implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Rendezvous.class);
    private static final int MOST_CALLERS = 256;
    private static final int DATAGRAMS_AT_A_TIME = 64;

    /** Callers repeat their contact more often than this. */
    private static final Duration CALLER_KEPT = Duration.ofSeconds(75);

    private record Caller(Card card, Time until) {}

    private final DatagramChannel socket = DatagramChannel.open();
    private final ReplyingSocket arrivals;
    private final RandomGenerator random = new SecureRandom();
    private final Resolver resolver;
    private final Map<Bytes, Caller> callers = new HashMap<>();
    private List<Enquiry> enquiries = List.of();
    private List<Address> addresses = List.of();
    private boolean recovered;

    Rendezvous(Selector selector, Resolver resolver) throws IOException {
        this.resolver = resolver;
        try {
            new SocketOptions(socket).mark(Policy.UPLINK_MARK);
            arrivals = new ReplyingSocket(socket);
            socket.bind(null).configureBlocking(false).register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    int port() {
        return socket.socket().getLocalPort();
    }

    /** Reads what has come, and sends what is due. Returns when more will be. */
    Time exchange(Situation situation, CardSigner signer, Card ours, Time now) throws IOException {
        enquiries = Stream.concat(
                        enquiriesOf(situation.settings().get(UplinkSettings.STUN), true),
                        enquiriesOf(situation.settings().get(UplinkSettings.PEERS), false))
                .filter(each -> Collections.disjoint(resolver.addressesOf(each.target), situation.addresses()))
                .toList();
        if (!addresses.equals(situation.addresses())) {
            addresses = situation.addresses();
            enquiries.forEach(Enquiry::startOver);
        }
        for (int i = 0; i < DATAGRAMS_AT_A_TIME; i++) {
            Optional<ReplyingSocket.Datagram> arrival = arrivals.receive();
            if (arrival.isEmpty()) {
                break;
            }
            read(arrival.get(), signer, ours, now);
        }
        for (Enquiry enquiry : enquiries) {
            if (!enquiry.due().isAfter(now)) {
                ask(enquiry, situation, signer, ours, now);
            }
        }
        return enquiries.stream().map(Enquiry::due).reduce(Time.NEVER, Time::orEarlier);
    }

    private Stream<Enquiry> enquiriesOf(List<Target> targets, boolean isStun) {
        Map<Target, Enquiry> known = new HashMap<>();
        enquiries.stream().filter(each -> each.isStun == isStun).forEach(each -> known.put(each.target, each));
        return targets.stream().map(target -> known.computeIfAbsent(target, unused -> new Enquiry(target, isStun)));
    }

    private void ask(Enquiry enquiry, Situation situation, CardSigner signer, Card ours, Time now) {
        List<Address> known = resolver.addressesOf(enquiry.target).stream()
                .filter(situation::leadsTo)
                .toList();
        int turn = enquiry.unanswered() / 2;
        Nonce nonce = enquiry.ask(random, now);
        if (!known.isEmpty()) {
            Endpoint to = new Endpoint(
                    known.get(turn % known.size()),
                    enquiry.target.port().orElse(enquiry.isStun ? Stun.PORT : UplinkSettings.DEFAULT_PORT));
            send(enquiry.isStun ? Stun.request(nonce) : signer.seal(new Contact(false, nonce, to, ours)), to);
        }
    }

    private void read(ReplyingSocket.Datagram arrival, CardSigner signer, Card ours, Time now) throws IOException {
        ByteBuffer datagram = arrival.payload();
        Endpoint from = Addresses.endpoint(arrival.sender());
        Contact contact = signer.open(datagram)
                .filter(each -> !each.card().publicKey().equals(ours.publicKey()))
                .orElse(null);
        if (contact != null && !contact.isReply()) {
            if (callers.size() < MOST_CALLERS
                    || callers.containsKey(contact.card().publicKey())) {
                callers.put(contact.card().publicKey(), new Caller(contact.card(), now.plus(CALLER_KEPT)));
                reply(arrival, signer.seal(new Contact(true, contact.nonce(), from, ours)));
            }
            return;
        }
        for (Enquiry enquiry : enquiries) {
            Optional<Endpoint> us = enquiry.outstanding()
                    .flatMap(nonce -> enquiry.isStun
                            ? Stun.mappedAddress(datagram, nonce)
                            : Optional.ofNullable(contact)
                                    .filter(reply -> reply.nonce().equals(nonce))
                                    .map(Contact::receiver));
            recovered |= us.isPresent() && enquiries.stream().allMatch(Enquiry::isLost);
            us.ifPresent(seen -> enquiry.answered(
                    seen,
                    Optional.ofNullable(contact).map(reply -> new Wish(reply.card(), Wish.Origin.NAMED, List.of(from))),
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
        enquiries.forEach(Enquiry::askSoon);
    }

    /** True once after the Internet has begun to answer again. */
    boolean takeRecovery() {
        boolean taken = recovered;
        recovered = false;
        return taken;
    }

    /** None while the first answer may still come: a peer would only try our private address in vain. */
    List<Endpoint> endpoints(int port) {
        // One for each family. A NAT that maps each destination to another port lets none of them work.
        List<Endpoint> seen = Stream.of(Family.values())
                .flatMap(family -> enquiries.stream()
                        .sorted(Comparator.comparing(Enquiry::isLost))
                        .flatMap(each -> each.seenAs().stream())
                        .filter(each -> each.address().family() == family)
                        .limit(1))
                .toList();
        if (seen.isEmpty() && !enquiries.stream().allMatch(Enquiry::isLost)) {
            return List.of();
        }
        return Stream.concat(seen.stream(), addresses.stream().map(address -> new Endpoint(address, port)))
                .distinct()
                .limit(Card.MOST_ENDPOINTS)
                .toList();
    }

    /** A tunnel that {@code isAlive} stays, though its contacts get lost. */
    Stream<Wish> wishes(Predicate<Card> isAlive, Time now) {
        callers.values().removeIf(caller -> now.isAfter(caller.until()) && !isAlive.test(caller.card()));
        return Stream.concat(
                callers.values().stream().map(caller -> new Wish(caller.card(), Wish.Origin.CALLER, List.of())),
                enquiries.stream()
                        .flatMap(each ->
                                each.peer().filter(wish -> !each.isLost() || isAlive.test(wish.card())).stream()));
    }

    List<UplinkStatus.Server> servers() {
        return enquiries.stream().map(Enquiry::status).toList();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
