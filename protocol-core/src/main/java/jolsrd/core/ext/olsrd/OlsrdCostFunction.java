package jolsrd.core.ext.olsrd;

import jolsrd.core.Cost;
import jolsrd.core.metric.LinkCostFunction;
import jolsrd.core.metric.LinkMeasurement;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.message.QualityWord;

/**
 * Encodes link qualities and computes costs bit for bit as olsrd does, because nodes that disagree on a cost can form a
 * routing loop. A quality word is the four bytes that hold LQ and NLQ after each address in olsrd's messages.
 */
record OlsrdCostFunction(LqAlgorithm algorithm) implements LinkCostFunction {
    private static final int LEAST_USABLE_QUALITY = 25;
    private static final int PERFECT = LinkMeasurement.PERFECT;

    @Override
    public Cost cost(LinkMeasurement measurement) {
        return cost(encode(measurement));
    }

    /**
     * Encodes a link's qualities. Our configured penalty is expressed as a lower LQ, so that the neighbor applies it
     * too. A penalty never lowers the LQ so far that the link becomes unusable.
     */
    QualityWord encode(LinkMeasurement measurement) {
        int inbound = measurement.inbound();
        if (inbound >= LEAST_USABLE_QUALITY) {
            inbound = Math.max(LEAST_USABLE_QUALITY, (int) Math.round(PERFECT
                    / ((double) PERFECT / inbound + measurement.ownPenalty().hops())));
        }
        int outbound = measurement.outbound().orElse(0);
        return new QualityWord(
                algorithm == LqAlgorithm.ETX_FF
                        ? inbound << 24 | outbound << 16
                        : Math.min(inbound, PERFECT - 1) << 8 | outbound); // in etx_ffeth 255 means Ethernet
    }

    /** The share of the listed neighbor's packets that the word's sender receives. */
    int inbound(QualityWord word) {
        return lqAndNlq(word) >>> 8;
    }

    boolean isOfOtherAlgorithm(QualityWord word) {
        return lqAndNlq(word) == 0 && word.bits() != 0;
    }

    Cost cost(QualityWord word) {
        int lq = inbound(word);
        int nlq = lqAndNlq(word) & 0xff;
        if (lq < LEAST_USABLE_QUALITY || nlq < LEAST_USABLE_QUALITY) {
            return Cost.INFINITE;
        } else if (algorithm == LqAlgorithm.ETX_FF) {
            return etx(lq, nlq);
        }
        return lq == PERFECT && nlq == PERFECT
                ? new Cost(Cost.UNITS_PER_HOP / 10)
                : etx(Math.min(lq + 1, PERFECT), Math.min(nlq + 1, PERFECT));
    }

    private static Cost etx(int lq, int nlq) {
        return new Cost(Cost.UNITS_PER_HOP * PERFECT * PERFECT / (lq * nlq));
    }

    private int lqAndNlq(QualityWord word) {
        return algorithm == LqAlgorithm.ETX_FF ? word.bits() >>> 16 : word.bits() & 0xffff;
    }
}
