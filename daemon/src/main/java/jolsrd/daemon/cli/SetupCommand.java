package jolsrd.daemon.cli;

import java.io.IOException;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.daemon.config.RadioSettings;
import jolsrd.daemon.setup.Choices;
import jolsrd.daemon.setup.MulticastChoice;
import jolsrd.daemon.setup.NodeSetup;
import jolsrd.daemon.setup.SetupReport;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Wifi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

@Command(
        name = "setup",
        description = "Makes this machine the first node of a new mesh. On a node, it changes what the options name.")
final class SetupCommand extends PrintingCommand {
    @Mixin
    private SetupOptions options = new SetupOptions();

    @Option(names = "--ssid", paramLabel = "NAME", description = "The cell's name (default: a random one).")
    private @Nullable String ssid;

    @Option(names = "--channel", paramLabel = "N", description = "Its channel (default: 1).")
    private @Nullable String channel;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description = "ad-hoc or 802.11s (default: ad-hoc, if the radio has it).")
    private @Nullable String mode;

    @Option(
            names = "--multicast",
            paramLabel = "LIST",
            description = "The programs whose multicast crosses the mesh: any of mdns, atak and ros2, or none.")
    private @Nullable String multicast;

    @Option(names = "--undo", description = "Gives the machine back as it was before 'setup' or 'join'.")
    private boolean undo;

    @Override
    String result() throws IOException {
        Choices choices = options.choices()
                .with(RadioSettings.SSID, ssid)
                .with(RadioSettings.CHANNEL, channel)
                .with(RadioSettings.MODE, mode)
                .with(MulticastSettings.GROUPS, multicast == null ? null : MulticastChoice.groupsOf(multicast));
        if (undo && !choices.isEmpty()) {
            throw new ParameterException(commandLine(), "--undo takes no other option than --yes");
        }
        try (Netlink netlink = Netlink.route();
                Wifi wifi = new Wifi()) {
            NodeSetup setup = NodeSetup.ofThisMachine(netlink, wifi);
            options.showAskAndCarryOut(
                    undo ? setup.planUndo() : setup.planFirstNode(choices, options.questions()),
                    commandLine().getOut());
        }
        return undo ? "The machine is as it was before the set-up.\n" : SetupReport.ofFirstNode();
    }
}
