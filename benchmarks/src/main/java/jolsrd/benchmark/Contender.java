package jolsrd.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.lab.Machine;

/** A routing daemon, and how to start it on wlan0. */
sealed interface Contender {
    String name();

    /** Starts the daemon. {@code useLqDialect} makes jolsrd use olsrd's link-quality dialect. */
    Process start(Machine machine, boolean useLqDialect) throws IOException;

    record Jolsrd(List<String> settings) implements Contender {
        @Override
        public String name() {
            return ("jolsrd " + String.join(" ", settings)).strip();
        }

        @Override
        public Process start(Machine machine, boolean useLqDialect) throws IOException {
            List<String> arguments =
                    new ArrayList<>(useLqDialect ? List.of("wlan0", "--set", "dialect=olsrd-lq") : List.of("wlan0"));
            settings.forEach(setting -> arguments.addAll(List.of("--set", setting)));
            return machine.start(machine.daemonCommand(arguments));
        }
    }

    record Olsrd(Path binary) implements Contender {
        @Override
        public String name() {
            return "olsrd";
        }

        @Override
        public Process start(Machine machine, boolean useLqDialect) throws IOException {
            Path file = Files.writeString(
                    Path.of(machine.log() + ".conf"),
                    "LockFile \"" + machine.log() + ".lock\"\nInterface \"wlan0\" { }\n");
            return machine.start(List.of(binary.toString(), "-f", file.toString(), "-nofork", "-d", "0"));
        }
    }

    record Babeld(Path binary) implements Contender {
        @Override
        public String name() {
            return "babeld";
        }

        /** The option -w makes babeld treat the veth as a wireless interface. */
        @Override
        public Process start(Machine machine, boolean useLqDialect) throws IOException {
            return machine.start(List.of(
                    binary.toString(), "-w", "-c", "/dev/null", "-I", "", "-S", machine.log() + ".state", "wlan0"));
        }
    }
}
