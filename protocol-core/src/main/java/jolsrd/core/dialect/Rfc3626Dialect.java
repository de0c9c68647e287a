package jolsrd.core.dialect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.rfc3626.topology.TcGenerator;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.core.tlv.CompanionMatcher;
import jolsrd.core.tlv.ProtocolCheck;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Hello;
import jolsrd.message.LqHello;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/**
 * Writes and reads the RFC's own messages. Each HELLO and TC is followed by a companion message if any extension has
 * something to add.
 */
public final class Rfc3626Dialect implements Dialect {
    /**
     * An address list of this size may be one fragment of a longer TC, because both jolsrd and olsrd split messages at
     * a little over 1200 bytes.
     */
    private static final int NEARLY_FULL_BYTES = 1150;

    private final LocalNode node;
    private final Repositories sets;
    private final List<TlvExtension> extensions;
    private final OlsrdWorkarounds workarounds;
    private final CompanionMatcher<LinkId, Hello> helloMatcher;
    private final CompanionMatcher<Address, Tc> tcMatcher;

    public Rfc3626Dialect(
            Repositories sets, List<TlvExtension> extensions, EmissionSchedule schedule, TcGenerator generator) {
        this.node = sets.node();
        this.sets = sets;
        this.extensions = extensions;
        this.workarounds = new OlsrdWorkarounds(node, schedule, generator);
        ExpiringMap<LinkId, Time> withoutCompanionSince =
                new ExpiringMap<>(node.clock(), node.limits().separateSizeLimit(Limit.LINKS));
        node.limits()
                .observeSweeps(unreached ->
                        withoutCompanionSince.removeIf(id -> sets.links().find(id.on(), id.address()) == null));
        this.helloMatcher = new CompanionMatcher<>(node, withoutCompanionSince);
        this.tcMatcher = new CompanionMatcher<>(node, node.limits().newPerNodeTable(address -> {}));
    }

    @Override
    public List<Body> write(InterfaceId on, Hello hello, int maxBytes) {
        List<Body> bodies = new ArrayList<>();
        // Leave extra room, because the companion may need more bytes for a link than the HELLO needs for its address.
        for (Hello part : hello.split(
                node.family(), extensions.isEmpty() ? maxBytes : maxBytesBesideCompanion(maxBytes * 3 / 4))) {
            bodies.add(part);
            buildTlvs((extension, out) -> extension.writeHelloTlvs(on, part, out))
                    .ifPresent(tlvs -> bodies.add(Companion.of(part, tlvs)));
        }
        return bodies;
    }

    @Override
    public List<Body> write(Tc tc, int addedNeighbors, int maxBytes) {
        List<Body> bodies = new ArrayList<>();
        for (Tc part : tc.split(node.family(), maxBytes)) {
            bodies.addAll(Collections.nCopies(workarounds.tcTransmissions(addedNeighbors), part));
            buildTlvs((extension, out) -> extension.writeTcTlvs(part, out))
                    .ifPresent(tlvs -> bodies.add(Companion.of(part, tlvs)));
        }
        workarounds.takeDueNudge(tc).ifPresent(bodies::add);
        return bodies;
    }

    private int maxBytesBesideCompanion(int maxBytes) {
        int extraBytes =
                extensions.stream().mapToInt(TlvExtension::extraBytesPerLink).sum();
        return Math.max(
                Hello.FIXED_BYTES + Hello.Block.HEADER_BYTES + node.family().addressBytes(),
                maxBytes * 5 / (5 + extraBytes));
    }

    private Optional<Tlvs> buildTlvs(BiConsumer<TlvExtension, Tlvs.Builder> writer) {
        Tlvs.Builder out = new Tlvs.Builder();
        extensions.forEach(extension -> writer.accept(extension, out));
        return extensions.isEmpty() ? Optional.empty() : Optional.of(out.build());
    }

    @Override
    public Body goodbyeTc(SequenceNumber ansn) {
        return new Tc(ansn, List.of());
    }

    @Override
    public boolean readOneHop(LocalInterface on, Address source, Message message) {
        if (message.body() instanceof Hello hello) {
            sets.processHello(on, source, message, hello).ifPresent(link -> {
                // A restart usually shows as a HELLO that does not confirm the link. But a restarted olsrd that hears
                // our HELLO before it sends its own confirms the link at once, so a jump in its packet numbers counts
                // too.
                if (link.takeSequenceJump() || (link.isSymmetric() && !link.isConfirmed())) {
                    workarounds.neighborStarted();
                }
                extensions.forEach(extension -> extension.helloArrived(link));
                helloMatcher.messageArrived(link.id(), message.validity(), hello, helloTlvReader(link));
            });
        } else if (message.body() instanceof Companion companion && companion.type() == Companion.OF_HELLO) {
            Link link = sets.links().find(on.id(), source);
            if (link != null && link.neighbor().equals(message.originator())) {
                helloMatcher.companionArrived(link.id(), companion, helloTlvReader(link));
            }
        } else if (message.body() instanceof LqHello) {
            sets.reportOtherDialect(on, source, message);
        } else {
            return ProtocolCheck.reportIfErbor(node, source, message);
        }
        return true;
    }

    private BiConsumer<Hello, Tlvs> helloTlvReader(Link link) {
        return (hello, values) -> extensions.forEach(extension -> extension.readHelloTlvs(link, hello, values));
    }

    @Override
    public void readFlooded(Message message) {
        Address originator = message.originator();
        if (message.body() instanceof Tc tc) {
            int longest = Math.max(
                    tc.neighbors().size(),
                    sets.topology().advertisedBy(originator).size());
            boolean isComplete = longest * node.family().addressBytes() < NEARLY_FULL_BYTES
                    || tc.neighbors().isEmpty();
            if (sets.topology().process(message, tc, isComplete) && !OlsrdWorkarounds.isNudge(message)) {
                tcMatcher.messageArrived(originator, message.validity(), tc, tcTlvReader(originator));
            }
        } else if (message.body() instanceof Companion companion) {
            tcMatcher.companionArrived(originator, companion, tcTlvReader(originator));
        } else {
            SmartGateways.toStandardHnas(message).forEach(sets::processMidOrHna);
        }
    }

    private BiConsumer<Tc, Tlvs> tcTlvReader(Address originator) {
        return (tc, values) -> extensions.forEach(extension -> extension.readTcTlvs(originator, tc, values));
    }
}
