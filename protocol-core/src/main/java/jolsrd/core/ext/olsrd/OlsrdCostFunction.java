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

    /** A cable that delivers more than 95 % of its packets counts as perfect. */
    private static final int CLEAN_CABLE_QUALITY = 243;

    @Override
    public Cost cost(LinkMeasurement measurement) {
        return cost(encode(measurement));
    }

    /**
     * Encodes a link's qualities. Our configured penalty is expressed as a lower LQ, so that the neighbor applies it
     * too. A penalty never lowers the LQ so far that the link becomes unusable, but a quality factor may, as in olsrd.
     */
    QualityWord encode(LinkMeasurement measurement) {
        int inbound = (int) (measurement.inbound() * measurement.rating().factor());
        if (inbound >= LEAST_USABLE_QUALITY) {
            inbound = Math.max(LEAST_USABLE_QUALITY, (int) Math.round(PERFECT
                    / ((double) PERFECT / inbound + measurement.ownPenalty().hops())));
        }
        int outbound = measurement.outbound().orElse(0);
        if (algorithm == LqAlgorithm.ETX_FF) {
            return new QualityWord(inbound << 24 | outbound << 16);
        }
        // In etx_ffeth the quality 255 is reserved for cables.
        boolean isCleanCable = measurement.rating().isCable() && inbound >= CLEAN_CABLE_QUALITY;
        return new QualityWord((isCleanCable ? PERFECT : Math.min(inbound, PERFECT - 1)) << 8 | outbound);
    }

    /** The share of the listed neighbor's packets that the word's sender receives. */
    int inbound(QualityWord word) {
        return lqAndNlq(word) >>> 8;
    }

    /** Returns LQ and NLQ as two bytes, in each of which 255 means that all packets arrive. */
    int qualities(QualityWord word) {
        return quality(inbound(word)) << 8 | quality(lqAndNlq(word) & 0xff);
    }

    /** In etx_ffeth a perfect radio link has 254, so olsrd counts one more when it shows a quality. */
    private int quality(int encoded) {
        return algorithm == LqAlgorithm.ETX_FF || encoded == 0 ? encoded : Math.min(encoded + 1, PERFECT);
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
