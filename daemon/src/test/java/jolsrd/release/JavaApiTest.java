package jolsrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** A program that was built on a release's jars must compile and run with today's. */
class JavaApiTest {
    @Test
    void noReleasedSignatureIsRemovedAndNoAbstractMethodIsAdded() throws IOException, ClassNotFoundException {
        String[] types = Files.readString(Released.file("java-api.txt")).split("\n(?=\\S)", -1);
        assertThat(types).hasSizeGreaterThan(100);
        SoftAssertions softly = new SoftAssertions();
        for (String entry : types) {
            Class<?> type = ApiSignatures.load(entry.lines().findFirst().orElseThrow());
            List<String> released = entry.lines().skip(1).map(String::strip).toList();
            Set<String> today = ApiSignatures.of(type);
            softly.assertThat(ApiSignatures.isPublic(type))
                    .as("%s is public", type)
                    .isTrue();
            softly.assertThat(released.stream().filter(line -> !line.startsWith("abstract ") && !today.contains(line)))
                    .as("gone from %s", type)
                    .isEmpty();
            softly.assertThat(today.stream().filter(line -> line.startsWith("abstract ") && !released.contains(line)))
                    .as("new in %s, without a default", type)
                    .isEmpty();
        }
        softly.assertAll();
    }
}
