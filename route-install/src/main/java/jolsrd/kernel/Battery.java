package jolsrd.kernel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the battery's charge from a directory laid out like /sys/class/power_supply. */
public record Battery(Path supplies) {
    public static final Battery OF_HOST = new Battery(Path.of("/sys/class/power_supply"));

    /**
     * Returns the charge from 0 to 1, or the mean charge if there are several batteries. Returns 1 on mains power, and
     * if no battery is found.
     */
    public double charge() {
        List<Path> own;
        try (Stream<Path> all = Files.list(supplies)) {
            own = all.filter(supply -> !read(supply, "scope").equals("Device")).toList(); // skip peripherals
        } catch (IOException e) {
            return 1;
        }
        if (own.stream()
                .anyMatch(supply -> !isBattery(supply) && read(supply, "online").matches("[12]"))) {
            return 1;
        }
        return own.stream()
                .filter(supply -> isBattery(supply) && !read(supply, "present").equals("0"))
                .map(supply -> read(supply, "capacity"))
                .filter(percent -> percent.matches("[0-9]{1,3}"))
                .mapToDouble(percent -> Math.min(100, Integer.parseInt(percent)) / 100.0)
                .average()
                .orElse(1);
    }

    private static boolean isBattery(Path supply) {
        return read(supply, "type").matches("Battery|UPS");
    }

    private static String read(Path supply, String name) {
        return SysFs.read(supply.resolve(name));
    }
}
