package jolsrd.core.ext.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.GeoTc;
import jolsrd.message.Position;
import jolsrd.message.Willingness;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;

class RelayCostTest {
    private static final Address ANY = Address.parse("10.0.0.1");

    /** The values are those of the chain toward sink 23 in section 3.3 of Hassan's thesis. */
    @Test
    void costsAlongAChainMatchTheExampleInTheThesis() {
        GeoTc.Row row = new GeoTc.Row(ANY, ANY, ANY, 0, 0, 0);
        List<Tuple> chain = new ArrayList<>();
        for (int remaining : List.of(5, 2, 0)) {
            row = new RelayCost(1, remaining).extend(row, ANY);
            chain.add(tuple(row.costSoFar(), row.totalCost()));
        }
        assertThat(chain).containsExactly(tuple(1, 6), tuple(2, 4), tuple(3, 3));
    }

    @Test
    void theHopIsWeightedByWillingnessAndTheRemainingDistanceByOneFifth() {
        RelayCost cost = RelayCost.of(
                Optional.of(Position.ofMetres(0, 0)),
                Optional.of(Position.ofMetres(42, 56)),
                Willingness.DEFAULT,
                Optional.of(Position.ofMetres(42, 556)));
        assertThat(cost.total()).isCloseTo(70 / 7.0 + 500 / 5.0, within(0.01));
    }
}
