package jolsrd.daemon.cli;

import java.io.IOException;
import java.nio.file.Path;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.setup.BootPartition;
import jolsrd.daemon.setup.Invitation;
import jolsrd.daemon.setup.NodeSetup;
import jolsrd.daemon.setup.Plan;
import jolsrd.daemon.setup.SetupReport;
import jolsrd.daemon.text.TextFile;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.wifi.Wifi;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "join", description = "Makes this machine a node of the mesh that an invitation names.")
final class JoinCommand extends PrintingCommand {
    @Mixin
    private SetupOptions options = new SetupOptions();

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A file that holds the invitation (default: standard input, or a prompt).")
    private String file = "-";

    @Option(
            names = "--boot-partition",
            description = "Takes jolsrd-invitation.txt from the boot partition, asks nothing, and removes the file.")
    private boolean fromBootPartition;

    @Override
    String result() throws IOException {
        if (fromBootPartition) {
            return joinFrom(BootPartition.find());
        }
        join(readInvitation());
        return SetupReport.ofJoinedNode();
    }

    private Invitation readInvitation() throws IOException {
        if (Invitation.isIn(file)) {
            throw new OperatorError("other users and the shell's history can see the command line; run "
                    + "'sudo jolsrd join' alone, and paste the invitation when it asks");
        }
        return file.equals("-")
                ? Invitation.parse("the input", Terminal.readInvitation())
                : invitationIn(Path.of(file));
    }

    private static Invitation invitationIn(Path file) {
        return Invitation.parse(file.toString(), TextFile.read(file, TextFile.Kind.KEYS));
    }

    private void join(Invitation invitation) throws IOException {
        try (Netlink netlink = Netlink.route();
                Wifi wifi = new Wifi()) {
            Plan plan =
                    NodeSetup.ofThisMachine(netlink, wifi).planJoin(invitation, options.choices(), options.questions());
            options.showAskAndCarryOut(plan, commandLine().getOut());
        }
    }

    /** After a failure the invitation stays, so that the next try has it. */
    private String joinFrom(BootPartition partition) throws IOException {
        options.askNothing();
        try {
            join(invitationIn(partition.invitation()));
        } catch (OperatorError | IOException e) {
            partition.writeReport("This machine has not joined: " + e.getMessage() + "\n");
            throw e;
        }
        partition.removeInvitations();
        String report = SetupReport.ofJoinedNode();
        partition.writeReport(report.stripLeading());
        return report;
    }
}
