package jolsrd.daemon.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import jolsrd.core.time.Time;
import org.junit.jupiter.api.Test;

class JoinRetryTest {
    /** The seconds at which it joins again, if it looks every five. */
    private static List<Integer> joinsWithin(int seconds, IntPredicate hasCarrier) {
        JoinRetry retry = new JoinRetry();
        return IntStream.iterate(0, second -> second <= seconds, second -> second + 5)
                .filter(second -> retry.isDue(hasCarrier.test(second), Time.ZERO.plus(Duration.ofSeconds(second))))
                .boxed()
                .toList();
    }

    @Test
    void withoutACarrierItJoinsEverMoreRarelyButNeverGivesUp() {
        assertThat(joinsWithin(1000, second -> false)).containsExactly(20, 55, 120, 245, 490, 735, 980);
    }

    @Test
    void aCarrierEndsTheRetriesAndItsLossStartsThemAfresh() {
        assertThat(joinsWithin(530, second -> second > 60 && second < 500)).containsExactly(20, 55, 520);
    }
}
