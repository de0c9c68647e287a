package jolsrd.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VtimeTest {
    /** The first four cases are the examples of RFC 3626 §18.3. */
    @ParameterizedTest
    @CsvSource({"2000, 0x05", "6000, 0x86", "15000, 0xe7", "30000, 0xe8", "0, 0x00", "3968000, 0xff", "99999000, 0xff"})
    void encodesDurationsAsTheRfcSpecifies(long millis, int code) {
        assertThat(Vtime.atLeast(Duration.ofMillis(millis)).code()).isEqualTo(code);
    }

    @Test
    void atLeastRoundsUpToAnEncodableDuration() {
        List<Vtime> all = IntStream.range(0, 256)
                .mapToObj(Vtime::new)
                .sorted(Comparator.comparing(Vtime::duration))
                .toList();
        for (int i = 1; i < all.size(); i++) {
            assertThat(Vtime.atLeast(all.get(i).duration())).isEqualTo(all.get(i));
            assertThat(Vtime.atLeast(all.get(i - 1).duration().plusNanos(1))).isEqualTo(all.get(i));
        }
    }

    @Test
    void atMostRoundsDownToAnEncodableDuration() {
        for (int code = 0; code < 256; code++) {
            Vtime time = new Vtime(code);
            assertThat(Vtime.atMost(time.duration())).isEqualTo(time);
            assertThat(Vtime.atMost(time.duration().plusNanos(1))).isEqualTo(time);
        }
    }
}
