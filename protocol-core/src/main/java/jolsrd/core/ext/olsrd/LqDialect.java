package jolsrd.core.ext.olsrd;

import java.util.ArrayList;
import java.util.List;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Problem;
import jolsrd.core.dialect.SmartGateways;
import jolsrd.core.local.LocalNode;
import jolsrd.core.metric.LinkQualities;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.router.Dialect;
import jolsrd.core.rfc3626.router.Flood;
import jolsrd.core.tlv.ProtocolCheck;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Companion;
import jolsrd.message.Hello;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.QualityWord;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;

/** Reads and writes LQ_HELLO and LQ_TC, which olsrd sends by default in place of the RFC's HELLO and TC. */
final class LqDialect implements Dialect {
    private final LocalNode node;
    private final Repositories sets;
    private final LinkQualities qualities;
    private final OlsrdCostFunction costFunction;

    LqDialect(Repositories sets, LinkQualities qualities, OlsrdCostFunction costFunction) {
        this.node = sets.node();
        this.sets = sets;
        this.qualities = qualities;
        this.costFunction = costFunction;
    }

    @Override
    public List<Body> write(InterfaceId on, Hello hello, int maxBytes) {
        List<QualityWord> words = hello.addresses().stream()
                .map(listed -> sets.linkListedAs(on, listed)
                        .map(link -> costFunction.encode(qualities.currentMeasurement(link)))
                        .orElse(new QualityWord(0)))
                .toList();
        return List.copyOf(new LqHello(hello, words).split(node.family(), maxBytes));
    }

    @Override
    public List<Body> write(Tc tc, int addedNeighbors, int maxBytes) {
        List<QualityWord> words = tc.neighbors().stream()
                .map(address -> costFunction.encode(qualities.appliedMeasurement(sets.bestLinkTo(address))))
                .toList();
        // Do not mark an empty list as complete, because olsrd takes such a TC to mean that its sender is stopping.
        int borders = words.isEmpty() ? 0 : LqTc.WHOLE;
        List<Body> parts = new ArrayList<>(
                new LqTc(new Tc(tc.ansn(), borders, tc.neighbors()), words).split(node.family(), maxBytes));
        if (addedNeighbors > 0) {
            parts.addAll(List.copyOf(parts)); // olsrd gives a new link its cost only when a second TC lists it
        }
        return parts;
    }

    @Override
    public Flood limitReachOfTc(Flood wholeMesh) {
        return node.parameters().fishEye() ? FishEye.limitReach(wholeMesh) : wholeMesh;
    }

    @Override
    public Body goodbyeTc(SequenceNumber ansn) {
        return new LqTc(new Tc(ansn, LqTc.WHOLE, List.of()), List.of());
    }

    @Override
    public boolean readOneHop(LocalInterface on, Address source, Message message) {
        if (message.body() instanceof LqHello lq) {
            sets.processHello(on, source, message, lq.hello()).ifPresent(link -> readQualities(on, link, lq));
        } else if (message.body() instanceof Hello) {
            sets.reportOtherDialect(on, source, message);
        } else {
            return ProtocolCheck.reportIfErbor(node, source, message)
                    || (message.body().type() == Companion.OF_HELLO && message.ttl() == 1);
        }
        return true;
    }

    private void readQualities(LocalInterface on, Link link, LqHello lq) {
        sets.neighbors()
                .setCosts(
                        link.neighbor(),
                        lq.hello(),
                        index -> costFunction.cost(lq.words().get(index)));
        lq.hello().positionOfLinkTo(on.address()).ifPresent(index -> {
            QualityWord word = lq.words().get(index);
            qualities.setNeighborReport(link, costFunction.inbound(word), Cost.ZERO);
            if (costFunction.isOfOtherAlgorithm(word)) {
                node.problems().raise(Problem.Kind.OTHER_ENCODING, link.address(), link.validFor());
            }
        });
    }

    @Override
    public void readFlooded(Message message) {
        Address originator = message.originator();
        if (!(message.body() instanceof LqTc lq)) {
            SmartGateways.toStandardHnas(message).forEach(sets::processMidOrHna);
        } else if (sets.topology()
                .process(message, lq.tc(), lq.isWhole() || lq.words().isEmpty())) {
            sets.topology()
                    .setCosts(
                            originator,
                            lq.tc(),
                            index -> costFunction.cost(lq.words().get(index)));
            sets.topology()
                    .setQualities(
                            originator,
                            lq.tc(),
                            index -> costFunction.qualities(lq.words().get(index)));
            if (lq.isWhole() && lq.words().isEmpty()) {
                sets.aliases().expireBy(originator, node.clock().now());
                sets.associations().expireBy(originator, node.clock().now());
            }
        }
    }
}
