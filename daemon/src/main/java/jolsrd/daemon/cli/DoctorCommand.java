package jolsrd.daemon.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import jolsrd.daemon.doctor.Doctor;
import jolsrd.daemon.report.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "doctor",
        description =
                "Finds why this node is not meshing, and says what to do. Its status is 1 if it finds" + " anything.")
final class DoctorCommand extends PrintingCommand {
    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Parameters(
            paramLabel = "INTERFACE",
            description = "The interfaces to examine (default: the daemon's, or those of the settings).")
    private List<String> interfaces = new ArrayList<>();

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    private int status;

    @Override
    String result() throws IOException {
        Doctor doctor = new Doctor(settings.load(), interfaces);
        status = doctor.foundNoProblem() ? 0 : 1;
        return json ? Json.of(doctor.report()) : doctor.text();
    }

    @Override
    int status() {
        return status;
    }
}
