package jolsrd.daemon.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.ConfigurationFile;
import jolsrd.daemon.config.DnsSettings;
import jolsrd.daemon.config.KeyFile;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.config.RadioMode;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.config.Setting;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.SettingsEditor;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.radio.CellJoiner;
import jolsrd.kernel.Libc;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Wifi;

/**
 * Plans the changes that make this machine a node. Planning only reads, so whatever is refused is refused before
 * anything has changed.
 */
public final class NodeSetup {
    static final String SERVICE = "jolsrd.service";
    static final String FILE_HEADING =
            "# Written by 'jolsrd setup' or 'jolsrd join'. 'jolsrd setup --undo' removes it.\n";

    /** A loopback address that neither systemd-resolved nor dnsmasq listens on. */
    private static final String DNS_ENDPOINT = "127.0.0.98:53";

    private static final Path PREVIOUS_KEY = SystemFiles.DIRECTORY.resolve("key.previous");
    private static final String PLACE = "the new settings";

    private final Commands commands;
    private final SystemFiles files;
    private final Radios radios;
    private final NetworkServices network;
    private final ResolverSetup resolver;

    NodeSetup(Commands commands, SystemFiles files, Radios radios) {
        this.commands = commands;
        this.files = files;
        this.radios = radios;
        this.network = new NetworkServices(commands, files, radios);
        this.resolver = new ResolverSetup(commands, files, network);
    }

    /** Returns the set-up of the machine that this process runs on, if it may and can be set up. */
    public static NodeSetup ofThisMachine(Netlink netlink, Wifi wifi) throws IOException {
        if (Libc.geteuid() != 0) {
            throw new OperatorError("only root can set a machine up; run it with sudo");
        } else if (!Files.isDirectory(Path.of("/run/systemd/system"))) {
            throw new OperatorError("this machine does not run systemd; write " + ConfigurationFile.DEFAULT
                    + " yourself, and start 'jolsrd run'");
        } else if (!Commands.execute("systemctl", "cat", SERVICE).succeeded()) {
            throw new OperatorError(SERVICE + " is not installed; install jolsrd's package first");
        }
        return new NodeSetup(Commands::execute, new SystemFiles(Path.of("/")), new LinuxRadios(netlink, wifi));
    }

    /** Plans the first node of a new mesh. A machine that already is a node keeps its mesh and its key. */
    public Plan planFirstNode(Choices choices, Questions questions) throws IOException {
        Configuration present = presentSettings();
        // A node that already routes without a key would be cut off by one.
        boolean getsKey = present.get(Settings.KEY_FILE).isEmpty()
                && present.get(Settings.INTERFACES).isEmpty();
        Configuration settings = choices.appliedTo(withDns(getsKey ? withKeyFile(present) : present));

        boolean isNewCell = present.get(RadioSettings.SSID).isEmpty();
        boolean mayChooseMode = isNewCell && !choices.gives(RadioSettings.MODE);
        FoundRadio radio = chooseRadio(
                choices, mayChooseMode ? Optional.empty() : Optional.of(settings.get(RadioSettings.MODE)), questions);
        if (!radio.modes().contains(settings.get(RadioSettings.MODE))) {
            settings = settings.with(
                    RadioSettings.MODE.key(), radio.modes().iterator().next().toString(), PLACE);
        }
        if (settings.get(RadioSettings.SSID).isEmpty()) {
            // Two teams that meet should not share a cell.
            String ssid = "jolsrd-" + HexFormat.of().toHexDigits((short) new SecureRandom().nextInt());
            settings = settings.with(RadioSettings.SSID.key(), ssid, PLACE);
        }
        if (isNewCell && settings.get(MulticastSettings.GROUPS).isEmpty() && !choices.gives(MulticastSettings.GROUPS)) {
            settings = settings.with(MulticastSettings.GROUPS.key(), MulticastChoice.askForGroups(questions), PLACE);
        }
        boolean lacksKey =
                settings.get(Settings.KEY_FILE).equals(Optional.of(SystemFiles.KEY)) && !files.exists(SystemFiles.KEY);
        return plan(radio, settings, lacksKey ? Optional.of(KeyFile.generate()) : Optional.empty());
    }

    public Plan planJoin(Invitation invitation, Choices choices, Questions questions) throws IOException {
        Optional<String> keys = Optional.of(invitation.keys()).filter(each -> !each.isEmpty());
        Configuration invited = presentSettings()
                .withValuesFrom(invitation.settings(), Invitation.MESH_WIDE)
                .withValuesFrom(Configuration.DEFAULTS, List.of(Settings.KEY_FILE));
        Configuration settings = choices.appliedTo(withDns(keys.isPresent() ? withKeyFile(invited) : invited));
        return plan(chooseRadio(choices, Optional.of(settings.get(RadioSettings.MODE)), questions), settings, keys);
    }

    public Plan planUndo() throws IOException {
        return new SetupUndo(commands, files, radios, network, resolver).plan();
    }

    private Configuration presentSettings() {
        return ConfigurationFile.parse(ConfigurationFile.DEFAULT.toString(), files.read(ConfigurationFile.DEFAULT));
    }

    private static Configuration withKeyFile(Configuration settings) {
        return settings.with(Settings.KEY_FILE.key(), SystemFiles.KEY.toString(), PLACE);
    }

    private static Configuration withDns(Configuration settings) {
        return settings.get(DnsSettings.LISTEN).isPresent()
                ? settings
                : settings.with(DnsSettings.LISTEN.key(), DNS_ENDPOINT, PLACE);
    }

    private FoundRadio chooseRadio(Choices choices, Optional<RadioMode> mode, Questions questions) throws IOException {
        Optional<String> taken =
                UndoRecord.read(files).map(record -> record.radio().name());
        if (taken.isPresent() && choices.radio().isPresent() && !taken.equals(choices.radio())) {
            throw new OperatorError("this machine is set up with " + taken.get()
                    + "; to change the radio, first run 'sudo jolsrd setup --undo'");
        }
        List<FoundRadio> found = new ArrayList<>();
        for (FoundRadio radio : radios.find()) {
            found.add(network.checkedAgainstIfupdown(radio));
        }
        Optional<String> configured = CellJoiner.interfaceOf(presentSettings())
                .filter(name -> found.stream().anyMatch(each -> each.name().equals(name)));
        return RadioChooser.choose(found, choices.radio().or(() -> taken).or(() -> configured), mode, questions);
    }

    /** {@code newKeys} is the text for the key file, or empty if the settings' key file stays as it is. */
    private Plan plan(FoundRadio radio, Configuration wanted, Optional<String> newKeys) throws IOException {
        Configuration settings = onRadio(wanted, radio.name()).validated(PLACE);
        String ssid = settings.get(RadioSettings.SSID)
                .orElseThrow(() -> new OperatorError("radio.ssid: the cell needs a name"));
        Optional<UndoRecord> earlier = UndoRecord.read(files);
        UndoRecord record = earlier.orElse(new UndoRecord(files, radio.state(), serviceState()));
        Plan plan = new Plan();
        if (earlier.isEmpty()) {
            // Whoever was logged in over the radio cannot come back to undo a failure.
            plan.rollBackWith(() -> planUndo().carryOut());
        }
        plan.addUnlisted(record::save);
        network.planTakingRadio(plan, record, radio.name());
        if (radio.state().blocked()) {
            plan.add("Turn Wi-Fi on, which rfkill blocks.", () -> network.setBlocked(radio.name(), false));
        }
        // This comes before the settings, so that a node keeps its old cell if the radio refuses the new one.
        plan.add(
                "Put %s into the cell '%s' (%s, channel %d)."
                        .formatted(
                                radio.name(),
                                ssid,
                                settings.get(RadioSettings.MODE),
                                settings.get(RadioSettings.CHANNEL)),
                () -> radios.join(radio.name(), settings));
        planKey(plan, record, settings, newKeys);
        planSettings(plan, record, settings);
        plan.add("Start jolsrd, now and at each boot.", () -> {
            commands.run("systemctl", "enable", SERVICE);
            commands.run("systemctl", "restart", SERVICE);
        });
        resolver.plan(plan, record, radio.name(), settings);
        warnOfLosses(plan, radio);
        return plan;
    }

    private static Configuration onRadio(Configuration settings, String radio) {
        List<String> interfaces = Stream.concat(settings.get(Settings.INTERFACES).stream(), Stream.of(radio))
                .distinct()
                .toList();
        Configuration result = settings.with(Settings.INTERFACES.key(), String.join(",", interfaces), PLACE);
        return CellJoiner.interfaceOf(result).equals(Optional.of(radio))
                ? result
                : result.with(RadioSettings.INTERFACE.key(), radio, PLACE);
    }

    private UndoRecord.ServiceState serviceState() throws IOException {
        return new UndoRecord.ServiceState(
                commands.attempt("systemctl", "is-enabled", SERVICE).succeeded(), commands.isActive(SERVICE));
    }

    private void planKey(Plan plan, UndoRecord record, Configuration settings, Optional<String> newKeys) {
        Optional<Path> keyFile = settings.get(Settings.KEY_FILE);
        String present = files.read(SystemFiles.KEY);
        if (keyFile.isEmpty()) {
            plan.warn("this mesh has no key, so anyone in range can join it.");
        } else if (newKeys.isEmpty()) {
            // The service would not start with a key file that is missing or damaged.
            KeyFile.linesOf(files.locate(keyFile.get().toAbsolutePath()));
        } else if (!keyFile.get().equals(SystemFiles.KEY)) {
            throw new OperatorError("key-file: the invitation's key goes to " + SystemFiles.KEY + "; leave this out");
        } else if (!newKeys.get().equals(present)) {
            if (!present.isEmpty()) {
                plan.add(
                        "Keep the present key as " + PREVIOUS_KEY
                                + (files.exists(PREVIOUS_KEY) ? ", replacing that file." : "."),
                        () -> record.write(PREVIOUS_KEY, present, SystemFiles.Readers.SERVICE));
            }
            plan.add(
                    "Write the mesh's key to " + SystemFiles.KEY + ".",
                    () -> record.write(SystemFiles.KEY, newKeys.get(), SystemFiles.Readers.SERVICE));
        }
    }

    private void planSettings(Plan plan, UndoRecord record, Configuration settings) {
        Path file = ConfigurationFile.DEFAULT;
        List<String> changed = settings.differencesFrom(presentSettings()).stream()
                .map(Setting::key)
                .toList();
        if (changed.isEmpty()) {
            return;
        }
        Optional<String> edited = SettingsEditor.edited(files.read(file), settings);
        // The rewritten file keeps the old one's text as a comment, so that the operator's own comments survive.
        String text = edited.orElseGet(() -> settings.givenToToml() + "\n# Before the set-up, this file read:\n"
                + files.read(file).lines().map(line -> "# " + line + "\n").collect(Collectors.joining()));
        plan.add(
                "Set " + String.join(", ", changed) + " in " + file + ".",
                () -> record.write(file, text, SystemFiles.Readers.AS_USUAL));
    }

    private static void warnOfLosses(Plan plan, FoundRadio radio) {
        if (radio.connected()) {
            plan.warn(radio.name() + " will leave its present network.");
        }
        if (!radio.logins().isEmpty()) {
            plan.warn(loginWarning(radio));
        }
    }

    static String loginWarning(FoundRadio radio) {
        return "somebody is logged in over " + radio.name() + ", from " + String.join(", ", radio.logins())
                + ". If that is you, you may lose the connection; the changes are then finished without you.";
    }
}
