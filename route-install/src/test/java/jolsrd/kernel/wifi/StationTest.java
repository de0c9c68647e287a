package jolsrd.kernel.wifi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalInt;
import jolsrd.kernel.netlink.NetlinkMessage;
import org.junit.jupiter.api.Test;

class StationTest {
    /**
     * Builds and parses a station message that has the given attribute, a signal of -70 dBm and a rate of 54 Mbit/s.
     */
    private static Station parseStationWith(int firstAttribute) {
        ByteBuffer message = ByteBuffer.allocate(64).order(ByteOrder.nativeOrder());
        message.putInt(64).putShort((short) 30).put(new byte[14]);
        putAttributeHeader(message, 10, 6).put(new byte[] {2, 0, 0, 0, 0, 7, 0, 0});
        putAttributeHeader(message, 32, 21);
        putAttributeHeader(message, 8, firstAttribute).putInt(40);
        putAttributeHeader(message, 5, 7).put(new byte[] {-70, 0, 0, 0});
        putAttributeHeader(putAttributeHeader(message, 12, 8), 8, 5).putInt(540);
        return Station.parse(NetlinkMessage.split(message.flip()).get(0)).orElseThrow();
    }

    private static ByteBuffer putAttributeHeader(ByteBuffer message, int length, int type) {
        return message.putShort((short) length).putShort((short) type);
    }

    @Test
    void takesTheValuesOfADriverThatKnowsWhenItLastHeardEachStation() {
        assertThat(parseStationWith(1))
                .isEqualTo(new Station("020000000007", OptionalInt.of(-70), OptionalInt.of(54_000)));
    }

    /** Attribute 9 is the packet count. brcmfmac reports it, but not the inactive time, which is attribute 1. */
    @Test
    void ignoresTheValuesThatARaspberryPiReportsForAllStationsAlike() {
        assertThat(parseStationWith(9))
                .isEqualTo(new Station("020000000007", OptionalInt.empty(), OptionalInt.empty()));
    }
}
