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

    /** 10 ms there and 30 ms back, with their clock given as a function of ours. */
    private void exchange(int rounds, LongUnaryOperator theirClock) {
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
    void offsetDriftWrappingAndARestartCancelOut() {
        exchange(2000, time -> (long) (time * 1.0002) + 987_654_321_000L);
        assertThat(ours.millis().orElseThrow()).isCloseTo(20, within(0.5));
        exchange(3, time -> time - 8_000_000_000L);
        assertThat(ours.millis().orElseThrow()).isCloseTo(20, within(0.5));
    }
}
