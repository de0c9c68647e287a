package jolsrd.benchmark;

import java.io.IOException;
import java.util.List;
import jolsrd.daemon.lab.Lab;

/** What the daemons of a mesh send and use while nothing happens. */
record IdleCost(List<Lab.Radio> radios, List<Process> daemons) {
    /** One whole period of jolsrd's slowest timer. */
    private static final int SECONDS = 160;

    private record Totals(long bytes, double cpuMillis, long wakeUps) {}

    void measureInto(Figures figures) throws IOException, InterruptedException {
        Totals before = totals();
        Thread.sleep(SECONDS * 1000L);
        Totals after = totals();
        double nodeSeconds = (double) SECONDS * daemons.size();
        figures.add("Control bytes per node and second", (after.bytes - before.bytes) / nodeSeconds);
        figures.add("Idle CPU per node (ms/s)", (after.cpuMillis - before.cpuMillis) / nodeSeconds);
        figures.add("Wake-ups per node and second", (after.wakeUps - before.wakeUps) / nodeSeconds);
        for (Process daemon : daemons) {
            figures.add("Resident memory (MiB)", Proc.residentMebibytes(daemon));
        }
    }

    private Totals totals() throws IOException {
        long bytes = 0;
        for (Lab.Radio radio : radios) {
            bytes += Proc.bytesSent(radio.machine());
        }
        long wakeUps = 0;
        for (Process daemon : daemons) {
            wakeUps += Proc.wakeUps(daemon);
        }
        return new Totals(bytes, daemons.stream().mapToDouble(Proc::cpuMillis).sum(), wakeUps);
    }
}
