package jolsrd.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatteryTest {
    @TempDir
    Path supplies;

    private void writeSupply(String name, String... values) throws IOException {
        for (String value : values) {
            Files.writeString(
                    Files.createDirectories(supplies.resolve(name)).resolve(value.split("=")[0]),
                    value.split("=")[1] + "\n");
        }
    }

    @Test
    void chargeIsTheMeanOfTheHostsBatteriesOrFullOnMainsPower() throws IOException {
        Battery battery = new Battery(supplies);
        assertThat(battery.charge()).isOne();

        writeSupply("BAT0", "type=Battery", "capacity=20");
        writeSupply("BAT1", "type=Battery", "capacity=80", "present=1");
        writeSupply("BAT2", "type=Battery", "capacity=0", "present=0");
        writeSupply("mouse", "type=Battery", "capacity=5", "scope=Device");
        writeSupply("AC", "type=Mains", "online=0");
        assertThat(battery.charge()).isEqualTo(0.5);

        writeSupply("AC", "online=1");
        assertThat(battery.charge()).isOne();
        assertThat(new Battery(supplies.resolve("absent")).charge()).isOne();
    }
}
