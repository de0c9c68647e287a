package jolsrd.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import jolsrd.message.Bytes;
import jolsrd.message.Tlvs;

/** Checks that the TLVs read from any bytes are unchanged after being written to a new list and read again. */
public final class TlvTarget {
    private TlvTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Tlvs read = new Tlvs(Bytes.of(bytes));
        Tlvs.Builder builder = new Tlvs.Builder();
        IntStream.range(0, 256)
                .forEach(type -> read.find(type)
                        .ifPresent(value -> builder.add(type, value.remaining()).put(value)));
        Tlvs built = builder.build();
        assertThat(IntStream.range(0, 256)
                        .filter(type -> !built.find(type).equals(read.find(type)))
                        .toArray())
                .isEmpty();
    }
}
