package jolsrd.daemon.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.logging.LogSetup;
import jolsrd.daemon.run.Daemon;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Routes, in the foreground.")
final class RunCommand implements Callable<Integer> {
    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Parameters(paramLabel = "INTERFACE", description = "The interfaces to route on, such as wlan0.")
    private List<String> interfaces = new ArrayList<>();

    @Option(names = "--standby", description = "With no interface, waits for a reload that names one.")
    private boolean standby;

    @Override
    public Integer call() throws IOException {
        Configuration configuration = configuration();
        LogSetup.setLevel(configuration.get(Settings.LOG_LEVEL));
        try {
            Daemon.run(configuration, this::configuration);
        } finally {
            LogSetup.flushAndStop();
        }
        return 0;
    }

    private Configuration configuration() {
        Configuration configuration = settings.load();
        if (!interfaces.isEmpty()) {
            configuration = configuration.with(Settings.INTERFACES.key(), String.join(",", interfaces), "run");
        }
        if (configuration.get(Settings.INTERFACES).isEmpty()
                && configuration.get(UplinkSettings.INTERFACE).isPresent()) {
            if (configuration.get(Settings.MAIN_ADDRESS).isEmpty()) {
                throw new OperatorError(
                        "a node with an uplink and no other interface needs a name in the mesh; set main-address");
            }
        } else if (configuration.get(Settings.INTERFACES).isEmpty() && !standby) {
            throw new OperatorError(
                    "no interface to route on; name one, as in 'jolsrd run wlan0', or set 'interfaces'");
        }
        return configuration.validated("run").withKeys();
    }
}
