package jolsrd.daemon.router;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jolsrd.core.Numbering;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;
import jolsrd.release.Released;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedNumberingTest {
    @TempDir
    Path directory;

    private int writes;

    private SavedNumbering open() {
        return new SavedNumbering(directory, 7, Address.parse("10.0.0.1"), task -> {
            writes++;
            task.run();
        });
    }

    private static Numbering numbering(int message, int ansn) {
        return new Numbering(new SequenceNumber(message % 65536), new SequenceNumber(ansn % 65536));
    }

    @Test
    void savedNumbersAreAlwaysSlightlyAheadThoughWritesAreRare() {
        SavedNumbering saved = open();
        for (int step = 0; step < 20_000; step += 10) {
            Numbering now = numbering(60_000 + step, 65_000 + step / 20);
            saved.saveAheadIfDue(now);
            Numbering next = open().load().orElseThrow();
            assertThat(next.message().stepsSince(now.message())).isBetween(1, 8192);
            assertThat(next.ansn().stepsSince(now.ansn())).isBetween(1, 1023);
        }
        assertThat(writes).isEqualTo(10);
    }

    @Test
    void readsFormatOne() throws IOException {
        Files.copy(Released.file("numbering"), directory.resolve("numbering-7-10.0.0.1"));
        assertThat(open().load()).contains(numbering(40738, 51185));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0", "version = 1\nmessage = 99999\nansn = 1\n"})
    void aDamagedFileIsIgnored(String content) throws IOException {
        Files.writeString(directory.resolve("numbering-7-10.0.0.1"), content);
        assertThat(open().load()).isEmpty();
    }
}
