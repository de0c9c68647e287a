package jolsrd.core.node;

import java.util.Map;
import jolsrd.message.Address;

/**
 * The factors by which the measured quality of an interface's links is multiplied, as with olsrd's LinkQualityMult.
 *
 * @param byNeighbor the factors by the address of a neighbor's interface, each of which replaces {@code others}
 */
public record QualityFactors(Map<Address, Double> byNeighbor, double others) {
    public static final QualityFactors NONE = new QualityFactors(Map.of(), 1);

    public QualityFactors {
        byNeighbor = Map.copyOf(byNeighbor);
    }

    public double of(Address neighborInterface) {
        return byNeighbor.getOrDefault(neighborInterface, others);
    }
}
