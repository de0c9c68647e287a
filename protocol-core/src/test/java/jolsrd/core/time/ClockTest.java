package jolsrd.core.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClockTest {
    @Test
    void timersFireInOrderOfDueTimeAndThenOfCreation() {
        Random random = new Random(1);
        Clock clock = new Clock(Time.ZERO);
        List<Integer> fired = new ArrayList<>();
        List<Clock.Timer> timers = IntStream.range(0, 100)
                .mapToObj(number -> clock.timer(() -> fired.add(number)))
                .toList();
        Map<Integer, Time> dueTimes = new TreeMap<>();
        for (long now = 10; now < 2000; now += 10) {
            for (int change = 0; change < 30; change++) {
                int number = random.nextInt(timers.size());
                dueTimes.put(number, random.nextInt(4) == 0 ? Time.NEVER : new Time(now + random.nextInt(-5, 50)));
                timers.get(number).set(dueTimes.get(number));
            }
            fired.clear();
            clock.advanceTo(new Time(now));

            assertThat(fired)
                    .isEqualTo(dueTimes.keySet().stream()
                            .filter(number -> clock.hasReached(dueTimes.get(number)))
                            .sorted(Comparator.comparing(dueTimes::get))
                            .toList());
            fired.forEach(dueTimes::remove);
            assertThat(clock.nextDeadline())
                    .isEqualTo(dueTimes.values().stream().reduce(Time.NEVER, Time::orEarlier));
        }
    }
}
