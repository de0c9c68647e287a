package jolsrd.daemon.radio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.Programs;

/** Finds the other programs that configure a radio, and so would take it out of its cell. */
public final class RadioHolders {
    private RadioHolders() {}

    public static boolean isManagedByNetworkManager(int deviceIndex) {
        try {
            return commandLinesOf("NetworkManager").findAny().isPresent()
                    && Files.readAllLines(Path.of("/run/NetworkManager/devices/" + deviceIndex))
                            .contains("managed=true");
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns "wpa_supplicant" or "hostapd" if that program is using the interface. */
    static Optional<String> programUsing(String interfaceName) {
        if (commandLinesOf("wpa_supplicant")
                .anyMatch(words -> words.contains(interfaceName)
                        || words.contains("-i" + interfaceName)
                        || Files.exists(Path.of("/run/wpa_supplicant", interfaceName)))) {
            return Optional.of("wpa_supplicant");
        }
        // hostapd names its interfaces in a file, so go by its control socket. Only root may be able to see that.
        return Files.exists(Path.of("/run/hostapd", interfaceName))
                        && commandLinesOf("hostapd").findAny().isPresent()
                ? Optional.of("hostapd")
                : Optional.empty();
    }

    private static Stream<List<String>> commandLinesOf(String program) {
        return ProcessHandle.allProcesses()
                .filter(process -> ("/" + Programs.commandLineOf(process).get(0)).endsWith("/" + program))
                .filter(RadioHolders::isInOurNetworkNamespace)
                .map(Programs::commandLineOf);
    }

    /**
     * A container may have a wlan0 of its own. Only root may read another user's ns/net, but anyone may look at its
     * net/dev, which is one file for each namespace.
     */
    private static boolean isInOurNetworkNamespace(ProcessHandle process) {
        try {
            return Files.getAttribute(Path.of("/proc/" + process.pid() + "/net/dev"), "unix:ino")
                    .equals(Files.getAttribute(Path.of("/proc/self/net/dev"), "unix:ino"));
        } catch (IOException ended) {
            return false;
        }
    }
}
