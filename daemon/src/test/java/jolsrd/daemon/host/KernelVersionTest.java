package jolsrd.daemon.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelVersionTest {
    @ParameterizedTest
    @CsvSource({
        "4.19.118-v7+, true",
        "5.6.19, true",
        "5.7.0, false",
        "5.10.103, false",
        "6.1.0-rpi7, false",
        "'', false"
    })
    void onlyAKernelThatProbesSlowlyIsWarnedOf(String release, boolean warned) {
        assertThat(KernelVersion.warningFor(release).isPresent()).isEqualTo(warned);
    }
}
