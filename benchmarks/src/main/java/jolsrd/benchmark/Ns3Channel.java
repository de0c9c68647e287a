package jolsrd.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import jolsrd.daemon.lab.Lab;
import jolsrd.daemon.lab.Machine;
import jolsrd.daemon.text.JsonValue;
import jolsrd.sim.trial.Track;

/** The program that is built from channel.cc, which carries the frames of TAP devices over ns-3's 802.11g. */
final class Ns3Channel {
    static final int REPORTS_PER_SECOND = 2;

    private final Machine machine;
    private final Process process;
    private final List<Report> reports = new CopyOnWriteArrayList<>();

    /** The seconds on the air so far, summed over the nodes, and the worst lag in seconds since the last report. */
    record Report(double control, double arp, double data, double flood, double floodFrames, double lag) {
        static Report parse(String line) {
            JsonValue json = JsonValue.parse("the channel's report", line);
            return new Report(
                    read(json, "control"),
                    read(json, "arp"),
                    read(json, "data"),
                    read(json, "flood"),
                    read(json, "floodFrames"),
                    read(json, "lag"));
        }

        private static double read(JsonValue json, String name) {
            return json.get(name).number(0, Integer.MAX_VALUE);
        }

        double overhead() {
            return control + arp;
        }
    }

    Ns3Channel(Lab lab, long seed, int broadcastMegabits, List<Track> tracks) throws IOException {
        machine = lab.addMachine("channel");
        List<String> command = new ArrayList<>(
                List.of("nice", "-n", "-10", System.getProperty("jolsrd.channel"), "" + seed, "" + broadcastMegabits));
        tracks.forEach(track -> command.add(track.waypoints().stream()
                .map(point -> point.seconds() + " " + point.place().x() + " "
                        + point.place().y())
                .collect(Collectors.joining(" "))));
        process = machine.startPiped(command);
        BufferedReader lines = process.inputReader(StandardCharsets.UTF_8);
        String first = lines.readLine();
        if (first == null || !first.startsWith("{")) {
            throw new IOException("the channel did not start: " + first);
        }
        Thread reader = new Thread(() -> lines.lines().map(Report::parse).forEach(reports::add), "channel");
        reader.setDaemon(true);
        // Ending the lab closes the stream under the reader. A reader that ends early shows as missing reports.
        reader.setUncaughtExceptionHandler((thread, closed) -> {});
        reader.start();
    }

    /** Gives a machine its radio, as wlan0, which is still down. */
    void attachRadio(int node, Machine into) throws IOException {
        machine.sh("ip link set tap%d netns %d name wlan0 address 00:00:00:00:00:%02x"
                .formatted(node, into.pid(), node + 1));
    }

    void startMoving() throws IOException {
        sendCommand('m');
    }

    void setJammed(boolean jammed) throws IOException {
        sendCommand(jammed ? 'j' : 'c');
    }

    private void sendCommand(char letter) throws IOException {
        process.getOutputStream().write(letter);
        process.getOutputStream().flush();
    }

    List<Report> reports() {
        return List.copyOf(reports);
    }
}
