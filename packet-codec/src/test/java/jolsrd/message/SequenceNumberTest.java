package jolsrd.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceNumberTest {
    @ParameterizedTest
    @CsvSource({"1, 0", "0, 65535", "32767, 0", "0, 32768", "100, 65000"})
    void comparisonWrapsAround(int newer, int older) {
        assertThat(new SequenceNumber(newer).isNewerThan(new SequenceNumber(older)))
                .isTrue();
        assertThat(new SequenceNumber(older).isNewerThan(new SequenceNumber(newer)))
                .isFalse();
        assertThat(new SequenceNumber(newer).isNewerThan(new SequenceNumber(newer)))
                .isFalse();
    }

    @Test
    void countingWrapsAround() {
        assertThat(new SequenceNumber(65535).next()).isEqualTo(new SequenceNumber(0));
        assertThat(new SequenceNumber(2).stepsSince(new SequenceNumber(65535))).isEqualTo(3);
    }
}
