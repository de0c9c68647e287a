package jolsrd.core.ext.mobility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.message.Address;
import org.junit.jupiter.api.Test;

class MobilityDegreeTest {
    private static Set<Address> nodes(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(n -> Address.parse("10.0.0." + n))
                .collect(Collectors.toSet());
    }

    @Test
    void degreesMatchTheExamplesInThePaper() {
        assertThat(MobilityDegree.of(nodes(1, 11), nodes(5, 13)).value()).isEqualTo(0.325);
        assertThat(new MobilityDegree(80).linkMobilityWith(new MobilityDegree(100)))
                .isEqualTo(0.45);
    }

    @Test
    void anEmptyNeighborSetContributesZeroToTheDegree() {
        assertThat(MobilityDegree.of(Set.of(), Set.of()).value()).isZero();
        assertThat(MobilityDegree.of(Set.of(), nodes(1, 4)).value()).isEqualTo(0.5);
        assertThat(MobilityDegree.of(nodes(1, 4), Set.of()).value()).isEqualTo(0.5);
    }
}
