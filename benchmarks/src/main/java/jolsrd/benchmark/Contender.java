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

    /** {@code linkQuality} asks for olsrd's dialect. */
    Process start(Machine machine, boolean linkQuality) throws IOException;

    record Jolsrd(List<String> settings) implements Contender {
        @Override
        public String name() {
            return ("jolsrd " + String.join(" ", settings)).strip();
        }

        @Override
        public Process start(Machine machine, boolean linkQuality) throws IOException {
            List<String> arguments =
                    new ArrayList<>(linkQuality ? List.of("wlan0", "--set", "dialect=olsrd-lq") : List.of("wlan0"));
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
        public Process start(Machine machine, boolean linkQuality) throws IOException {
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

        /** With -w it takes the veth for the radio that it stands for. */
        @Override
        public Process start(Machine machine, boolean linkQuality) throws IOException {
            return machine.start(List.of(
                    binary.toString(), "-w", "-c", "/dev/null", "-I", "", "-S", machine.log() + ".state", "wlan0"));
        }
    }
}
