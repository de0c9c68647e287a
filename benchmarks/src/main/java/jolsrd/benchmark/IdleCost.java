package jolsrd.benchmark;

import java.io.IOException;
import java.util.List;
import jolsrd.daemon.lab.Lab;

/** Measures the traffic, CPU time and memory of a mesh's daemons while nothing changes. */
record IdleCost(List<Lab.Radio> radios, List<Process> daemons) {
    /** One whole period of jolsrd's slowest timer. */
    private static final int SECONDS = 160;

    private record Totals(long bytes, double cpuMillis, long wakeUps) {}

    void measureInto(Samples samples) throws IOException, InterruptedException {
        Totals before = totals();
        Thread.sleep(SECONDS * 1000L);
        Totals after = totals();
        double nodeSeconds = (double) SECONDS * daemons.size();
        samples.add("Control bytes per node and second", (after.bytes - before.bytes) / nodeSeconds);
        samples.add("Idle CPU per node (ms/s)", (after.cpuMillis - before.cpuMillis) / nodeSeconds);
        samples.add("Wake-ups per node and second", (after.wakeUps - before.wakeUps) / nodeSeconds);
        for (Process daemon : daemons) {
            samples.add("Resident memory (MiB)", ProcFs.residentMebibytes(daemon));
        }
    }

    private Totals totals() throws IOException {
        long bytes = 0;
        for (Lab.Radio radio : radios) {
            bytes += ProcFs.bytesSent(radio.machine());
        }
        long wakeUps = 0;
        for (Process daemon : daemons) {
            wakeUps += ProcFs.wakeUps(daemon);
        }
        return new Totals(bytes, daemons.stream().mapToDouble(ProcFs::cpuMillis).sum(), wakeUps);
    }
}
