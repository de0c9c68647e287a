package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jolsrd.daemon.text.Shell;

/** Keeps NetworkManager and systemd-networkd from the mesh's radio and from the tunnels. */
record NetworkServices(Commands commands, SystemFiles files, Radios radios) {
    static final String NETWORK_MANAGER = "NetworkManager.service";

    private static final String NETWORKD = "systemd-networkd.service";

    /** The files of a conf.d are read in the order of their names, and a later "=" would discard our "+=". */
    private static final Path NETWORK_MANAGER_FILE = Path.of("/etc/NetworkManager/conf.d/zz-jolsrd-radio.conf");

    /** networkd takes the first file that matches an interface. */
    private static final Path NETWORKD_FILE = Path.of("/etc/systemd/network/00-jolsrd-radio.network");

    /** Adds an obstacle if ifupdown configures the radio. It would take the radio back at the next boot. */
    FoundRadio checkedAgainstIfupdown(FoundRadio radio) throws IOException {
        List<Path> candidates = new ArrayList<>(List.of(Path.of("/etc/network/interfaces")));
        candidates.addAll(files.list(Path.of("/etc/network/interfaces.d")));
        Pattern stanza = Pattern.compile("(?m)^\\s*iface\\s+" + Pattern.quote(radio.name()) + "\\s");
        Stream<String> obstacles = candidates.stream()
                .filter(file -> stanza.matcher(files.read(file)).find())
                .map(file -> "ifupdown configures it; run 'ifdown " + Shell.quoted(radio.name())
                        + "', and remove its lines from " + file);
        return new FoundRadio(
                radio.state(),
                radio.modes(),
                radio.connected(),
                radio.logins(),
                Stream.concat(obstacles, radio.obstacles().stream()).toList());
    }

    void planTakingRadio(Plan plan, UndoRecord record, String radio) throws IOException {
        if (files.exists(Path.of("/etc/NetworkManager"))) {
            plan.add("Take " + radio + " from NetworkManager (" + NETWORK_MANAGER_FILE + ").", () -> {
                boolean wasManaged = radios.isManagedByNetworkManager(radio);
                record.write(
                        NETWORK_MANAGER_FILE,
                        NodeSetup.FILE_HEADING + """
                        [keyfile]
                        unmanaged-devices+=interface-name:%s;interface-name:jolsrd-inet;interface-name:jolwg*
                        """.formatted(radio),
                        SystemFiles.Readers.AS_USUAL);
                reloadNetworkManager();
                if (wasManaged) {
                    radios.awaitReleaseByNetworkManager(radio);
                }
            });
        }
        if (commands.isActive(NETWORKD)) {
            plan.add("Take " + radio + " from systemd-networkd (" + NETWORKD_FILE + ").", () -> {
                record.write(
                        NETWORKD_FILE, NodeSetup.FILE_HEADING + """
                        [Match]
                        Name=%s jolsrd-inet jolwg*

                        [Link]
                        Unmanaged=yes
                        """.formatted(radio), SystemFiles.Readers.AS_USUAL);
                reloadNetworkd();
            });
        }
    }

    /** NetworkManager keeps a Wi-Fi switch of its own, and applies it to rfkill at each boot. */
    void setBlocked(String radio, boolean blocked) throws IOException {
        if (commands.isActive(NETWORK_MANAGER)) {
            commands.run("nmcli", "radio", "wifi", blocked ? "off" : "on");
        }
        radios.setBlocked(radio, blocked);
    }

    /** Makes those services read their settings again whose files the set-up has written. */
    void reloadAfterUndo(UndoRecord record) throws IOException {
        if (record.writtenFiles().contains(NETWORK_MANAGER_FILE)) {
            reloadNetworkManager();
        }
        if (record.writtenFiles().contains(NETWORKD_FILE)) {
            reloadNetworkd();
        }
    }

    /** A reload leaves the other interfaces connected, which a restart might not. */
    void reloadNetworkManager() throws IOException {
        if (commands.isActive(NETWORK_MANAGER)) {
            commands.run("systemctl", "reload", NETWORK_MANAGER);
        }
    }

    private void reloadNetworkd() throws IOException {
        if (commands.isActive(NETWORKD)) {
            commands.run("networkctl", "reload");
        }
    }
}
