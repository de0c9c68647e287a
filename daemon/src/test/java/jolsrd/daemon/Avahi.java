package jolsrd.daemon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jolsrd.daemon.lab.Machine;

/** Debian's avahi-daemon on a lab's machine. It has its own /run and system bus, so it never meets the host's. */
final class Avahi {
    private static final String BUS_SETTINGS = """
            <busconfig>
              <listen>unix:path=%s</listen>
              <policy context="default">
                <allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
              </policy>
            </busconfig>
            """;

    // Avahi's own /run is empty, and so is its list of users, for which a test without real root cannot create files.
    private static final String START = """
            mount -t tmpfs none /run
            echo avahi:x:0:0::/run:/bin/false >/run/passwd && mount --bind /run/passwd /etc/passwd
            echo avahi:x:0: >/run/group && mount --bind /run/group /etc/group
            timeout 60 sh -c 'until [ -S %s ]; do sleep 0.1; done'
            exec avahi-daemon --no-drop-root --no-chroot --no-rlimits --file %s
            """;

    private final Machine machine;
    private final String busVariable;

    /** The host is announced as the machine's name. Responses with a TTL other than 255 are refused. */
    Avahi(Machine machine, Path labDirectory) throws IOException {
        this.machine = machine;
        Path directory = Files.createDirectory(labDirectory.resolve("avahi-" + machine.name()));
        Path socket = directory.resolve("bus");
        busVariable = "DBUS_SYSTEM_BUS_ADDRESS=unix:path=" + socket;
        Path bus = Files.writeString(directory.resolve("bus.conf"), BUS_SETTINGS.formatted(socket));
        Path settings = Files.writeString(
                directory.resolve("avahi.conf"),
                "[server]\nhost-name=" + machine.name() + "\nuse-ipv6=yes\ncheck-response-ttl=yes\n");
        machine.start(List.of("dbus-daemon", "--nofork", "--config-file", bus.toString()));
        machine.start(
                List.of("env", busVariable, "unshare", "--mount", "sh", "-ec", START.formatted(socket, settings)));
    }

    void publish(String name, String type, int port) throws IOException {
        machine.start(List.of("env", busVariable, "avahi-publish", "--no-fail", "-s", name, type, "" + port));
    }

    /** Returns the services of this type, a line for each, with fields separated by semicolons. */
    String browse(String type) throws IOException {
        return machine.run("env", busVariable, "avahi-browse", "--terminate", "--resolve", "--parsable", type)
                .output();
    }
}
