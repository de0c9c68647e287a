package jolsrd.daemon.cli;

import java.nio.file.Files;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.setup.Invitation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "invite", description = "Prints the secret line with which another machine joins this mesh.")
final class InviteCommand extends PrintingCommand {
    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Override
    String result() {
        Configuration node = settings.load();
        if (node.get(Settings.KEY_FILE)
                .filter(file -> Files.exists(file) && !Files.isReadable(file))
                .isPresent()) {
            throw new OperatorError("only root can read the mesh's key; run it with sudo");
        }
        Invitation invitation = Invitation.toMeshOf(node);
        KeygenCommand.makeOutputPrivate(commandLine());
        commandLine()
                .getErr()
                .println("This line is a secret: whoever has it can join the mesh. Give it to 'sudo jolsrd join'.");
        return invitation.toLine() + "\n";
    }
}
