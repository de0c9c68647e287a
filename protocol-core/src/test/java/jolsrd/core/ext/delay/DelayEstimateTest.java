package jolsrd.core.ext.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

class DelayEstimateTest {
    private final DelayEstimate ours = new DelayEstimate();
    private final DelayEstimate theirs = new DelayEstimate();
    private long now = 1;

    /**
     * Exchanges timestamps over a link that takes 10 ms to the neighbor and 30 ms back. {@code theirClock} maps our
     * time to the neighbor's.
     */
    private void exchangeTimestamps(int rounds, LongUnaryOperator theirClock) {
        for (int i = 0; i < rounds; i++) {
            theirs.timestampReceived((int) now, theirClock.applyAsLong(now + 10_000));
            now += 4_000_000;
            ByteBuffer echo = ByteBuffer.allocate(8);
            theirs.writeEcho(theirClock.applyAsLong(now), echo);
            int stamp = (int) theirClock.applyAsLong(now);
            now += 30_000;
            ours.timestampReceived(stamp, now);
            ours.echoReceived(echo.getInt(0), echo.getInt(4), now);
        }
    }

    @Test
    void theDelayIsUnaffectedByClockOffsetDriftWraparoundAndRestart() {
        exchangeTimestamps(2000, time -> (long) (time * 1.0002) + 987_654_321_000L);
        assertThat(ours.millis().orElseThrow()).isCloseTo(20, within(0.5));
        exchangeTimestamps(3, time -> time - 8_000_000_000L);
        assertThat(ours.millis().orElseThrow()).isCloseTo(20, within(0.5));
    }
}
