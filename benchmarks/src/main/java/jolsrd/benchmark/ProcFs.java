package jolsrd.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import jolsrd.daemon.lab.Machine;

/** Reads the kernel's counters from /proc, so that measuring starts no process. */
final class ProcFs {
    private static final int ETHERNET_HEADER_BYTES = 14;

    private ProcFs() {}

    static double cpuMillis(Process process) {
        return (double) process.info().totalCpuDuration().orElseThrow().toMillis();
    }

    static double residentMebibytes(Process process) throws IOException {
        return Long.parseLong(fieldsOfLinesStartingWith(process.pid(), "status", "VmRSS:")
                        .get(0)[1])
                / 1024.0;
    }

    /** Returns the number of wake-ups of a process's current threads, counted as their voluntary context switches. */
    static long wakeUps(Process process) throws IOException {
        long count = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/" + process.pid(), "task"))) {
            for (Path thread : threads) {
                count += wakeUps(process, thread);
            }
        }
        return count;
    }

    /** Returns one thread's wake-ups, or 0 if the thread has just ended. */
    private static long wakeUps(Process process, Path thread) throws IOException {
        String file = "task/" + thread.getFileName() + "/status";
        try {
            List<String[]> lines = fieldsOfLinesStartingWith(process.pid(), file, "voluntary_ctxt_switches:");
            return Long.parseLong(lines.get(0)[1]);
        } catch (NoSuchFileException ended) {
            return 0;
        }
    }

    /** Returns the bytes that wlan0 has sent, including IP headers but not Ethernet headers. */
    static long bytesSent(Machine machine) throws IOException {
        String[] counters =
                fieldsOfLinesStartingWith(machine.pid(), "net/dev", "wlan0:").get(0);
        return Long.parseLong(counters[9]) - ETHERNET_HEADER_BYTES * Long.parseLong(counters[10]);
    }

    static long bytesBothWays(Machine machine, String device) throws IOException {
        String[] counters = fieldsOfLinesStartingWith(machine.pid(), "net/dev", device + ":")
                .get(0);
        return IntStream.of(1, 9)
                .mapToLong(bytes ->
                        Long.parseLong(counters[bytes]) - ETHERNET_HEADER_BYTES * Long.parseLong(counters[bytes + 1]))
                .sum();
    }

    /** The next hop to each node that has a route over wlan0, by the numbers of {@link Graph#address}. */
    static Map<Integer, Integer> nextHops(Machine machine) throws IOException {
        Map<Integer, Integer> hops = new HashMap<>();
        for (String[] route : fieldsOfLinesStartingWith(machine.pid(), "net/route", "wlan0")) {
            hops.put(nodeNumberOf(route[1]), nodeNumberOf(route[2].equals("00000000") ? route[1] : route[2]));
        }
        return hops;
    }

    private static int nodeNumberOf(String hex) {
        return (ByteBuffer.allocate(4)
                                .order(ByteOrder.nativeOrder())
                                .putInt(Integer.parseUnsignedInt(hex, 16))
                                .order(ByteOrder.BIG_ENDIAN)
                                .getInt(0)
                        & 0xffffff)
                - 1;
    }

    private static List<String[]> fieldsOfLinesStartingWith(long pid, String file, String start) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid, file)).stream()
                .map(String::strip)
                .filter(line -> line.startsWith(start))
                .map(line -> line.split("\\s+", -1))
                .toList();
    }
}
