package jolsrd.daemon;

import static jolsrd.daemon.Testbed.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import jolsrd.daemon.lab.Machine;
import jolsrd.kernel.BootClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Tests the clocks of a real daemon. An hour of suspend and months of running are also tested on virtual time. */
class TimeIT {
    @RegisterExtension
    final Testbed bed = new Testbed();

    @Test
    void theWallClockMayJumpByYears() throws Exception {
        bed.connectInLine(1, 2);
        Path offset = Files.writeString(bed.lab.directory().resolve("offset"), "+0\n");
        String library = bed.sh(1, "faketime -m -f +0 printenv LD_PRELOAD").strip();
        List<String> fakeClock = List.of(
                "env",
                "LD_PRELOAD=" + library,
                "FAKETIME_TIMESTAMP_FILE=" + offset,
                "FAKETIME_NO_CACHE=1",
                "FAKETIME_DONT_FAKE_MONOTONIC=1",
                "FAKETIME_FORCE_MONOTONIC_FIX=0");
        bed.startUnder(fakeClock, 1, "hello-interval=2s", "timers=fixed");
        bed.startRemaining("hello-interval=2s", "timers=fixed");
        bed.awaitPing(1, "10.0.0.2");
        for (String jump : List.of("+10y", "-30y")) {
            Files.writeString(offset, jump + "\n");
            long year = Long.parseLong(bed.sh(1, String.join(" ", fakeClock).replace("$", "\\$") + " date +%Y")
                    .strip());
            assertThat(Math.abs(year - java.time.Year.now().getValue())).isGreaterThan(8);
            long heard = bed.statusNumber(2, "packets_received");
            await(() -> assertThat(bed.statusNumber(2, "packets_received")).isGreaterThan(heard + 3));
            assertThat(bed.routes(1)).contains("10.0.0.2");
        }
        assertThat(bed.log(1) + bed.log(2)).doesNotContain("is lost");
        assertThat(bed.statusNumber(1, "uptime_s")).isLessThan(3600);
    }

    /** The boot clock, which counts suspend, is a further year ahead of the one that Netty reads. */
    @Test
    void routesAfterMonthsOfUptimeAndOfSuspend() throws Exception {
        bed.connectInLine(1, 2);
        bed.startUnder(
                List.of(
                        "unshare",
                        "--time",
                        "--fork",
                        "--kill-child",
                        "--monotonic",
                        "20000000",
                        "--boottime",
                        "50000000"),
                1);
        bed.startRemaining();
        bed.awaitPing(1, "10.0.0.2");
        bed.cut(1, 2);
        await(() -> assertThat(bed.routes(1)).isEmpty());
    }

    @Test
    void aFrozenDaemonDropsWhatHasExpiredAndRejoins() throws Exception {
        bed.connectInLine(1, 2, 3);
        bed.startRemaining("hello-interval=500ms");
        bed.awaitPing(1, "10.0.0.3");
        bed.signal(1, "STOP");
        bed.cut(1, 2);
        await(() -> assertThat(bed.show(2, "links")).doesNotContain("10.0.0.1"));
        bed.connectInLine(1, 3);
        bed.signal(1, "CONT");
        await(() -> assertThat(bed.routes(1)).contains("10.0.0.2 via 10.0.0.3", "10.0.0.3"));
        bed.awaitPing(1, "10.0.0.2");
    }

    /** Prints the daemon's clock in seconds. */
    public static void main(String[] arguments) {
        System.out.print(TimeUnit.NANOSECONDS.toSeconds(BootClock.nanos()));
    }

    @Test
    void theDaemonsClockIsTheOneThatCountsSuspend() throws IOException {
        Machine.Result clock = bed.machine(1)
                .run(
                        "unshare",
                        "--time",
                        "--fork",
                        "--boottime",
                        "500000000",
                        System.getProperty("java.home") + "/bin/java",
                        "-cp",
                        System.getProperty("java.class.path"),
                        TimeIT.class.getName());
        assertThat(Long.parseLong(clock.output().lines().reduce("", (earlier, last) -> last)))
                .isGreaterThan(500_000_000);
    }
}
