package jolsrd.daemon.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import jolsrd.core.time.Time;
import jolsrd.daemon.config.Configuration;
import jolsrd.kernel.wifi.Cell;
import org.junit.jupiter.api.Test;

class CellKeeperTest {
    private static final Configuration SETTINGS =
            Configuration.DEFAULTS.with("interfaces=wlan0").with("radio.ssid=field");

    /** A radio that reports the right cell from the start, as Linux does even if the firmware fails to join it. */
    private static final class FakeRadio implements CellKeeper.Radios {
        final List<Integer> joins = new ArrayList<>();
        final IntPredicate hasCarrierAt;
        int second;

        FakeRadio(IntPredicate hasCarrierAt) {
            this.hasCarrierAt = hasCarrierAt;
        }

        @Override
        public boolean hasCarrier(String name) {
            return hasCarrierAt.test(second);
        }

        @Override
        public boolean isInAnotherCell(String name, Cell cell) {
            return false;
        }

        @Override
        public List<String> join(String name, Cell cell, Configuration settings, boolean force) {
            if (force) {
                joins.add(second);
            }
            return List.of();
        }
    }

    /** Returns the seconds at which the keeper joins again, if it checks every five seconds. */
    private static List<Integer> joinsWithin(int seconds, IntPredicate hasCarrierAt) {
        FakeRadio radio = new FakeRadio(hasCarrierAt);
        CellKeeper keeper = new CellKeeper(radio);
        for (; radio.second <= seconds; radio.second += 5) {
            keeper.joinIfNeeded(SETTINGS, Time.ZERO.plus(Duration.ofSeconds(radio.second)));
        }
        return radio.joins;
    }

    @Test
    void aRadioThatWorksIsLeftInItsCell() {
        assertThat(joinsWithin(1000, second -> true)).isEmpty();
    }

    @Test
    void withoutACarrierItRetriesWithBackoffAndNeverGivesUp() {
        assertThat(joinsWithin(1000, second -> false)).containsExactly(20, 55, 120, 245, 490, 735, 980);
    }

    @Test
    void aCarrierEndsTheRetriesAndItsLossStartsThemAfresh() {
        assertThat(joinsWithin(530, second -> second > 60 && second < 500)).containsExactly(20, 55, 520);
    }
}
