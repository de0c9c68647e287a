package jolsrd.daemon.simulate;

import java.math.BigDecimal;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Fields;
import jolsrd.sim.ChannelModel;
import jolsrd.sim.trial.Layout;
import jolsrd.sim.trial.Scene;
import jolsrd.sim.trial.Trial;

/** Runs a scene of the radio benchmark on the simulator's shared channel, and reports the results. */
public final class TrialReport {
    private TrialReport() {}

    public static Fields of(Scene scene, Configuration settings, long seed) {
        Trial.Result result = new Trial(
                        Layout.standard(scene, seed),
                        settings.parameters(),
                        settings.get(Settings.ADDRESS_FAMILIES).get(0),
                        seed)
                .run();
        return new Fields()
                .with("scene", scene)
                .with("seed", seed)
                .with("lost_percent", rounded(result.percentLost()))
                .with("airtime_ms_s", rounded(result.airtime()))
                .with("arp_airtime_ms_s", rounded(result.arpAirtime()))
                .with("peak_airtime_ms_s", rounded(result.peakAirtime()))
                .with("data_airtime_ms_s", rounded(result.dataAirtime()))
                .with("download_kbit_s", rounded(result.downloadKilobits()))
                .with("model", SimulationReport.describe(ChannelModel.SHARED));
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2);
    }
}
