package jolsrd.core.node;

/**
 * The protocol settings of one interface.
 *
 * @param timers the timers that differ from the node's
 * @param isCable whether a clean link on it costs a tenth of a hop, which only olsrd's etx_ffeth can express
 */
public record InterfaceParameters(Timers timers, boolean isCable, QualityFactors qualityFactors) {
    public static final InterfaceParameters NONE = new InterfaceParameters(Timers.NONE, false, QualityFactors.NONE);
}
