package jolsrd.kernel.wifi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalInt;
import jolsrd.kernel.netlink.NetlinkMessage;
import org.junit.jupiter.api.Test;

class StationTest {
    /** A station's entry in a dump: -70 dBm and 54 Mbit/s, after the given attribute. */
    private static Station parse(int firstAttribute) {
        ByteBuffer message = ByteBuffer.allocate(64).order(ByteOrder.nativeOrder());
        message.putInt(64).putShort((short) 30).put(new byte[14]);
        header(message, 10, 6).put(new byte[] {2, 0, 0, 0, 0, 7, 0, 0});
        header(message, 32, 21);
        header(message, 8, firstAttribute).putInt(40);
        header(message, 5, 7).put(new byte[] {-70, 0, 0, 0});
        header(header(message, 12, 8), 8, 5).putInt(540);
        return Station.parse(NetlinkMessage.split(message.flip()).get(0)).orElseThrow();
    }

    private static ByteBuffer header(ByteBuffer message, int length, int type) {
        return message.putShort((short) length).putShort((short) type);
    }

    @Test
    void takesTheValuesOfADriverThatKnowsWhenItLastHeardEachStation() {
        assertThat(parse(1)).isEqualTo(new Station("020000000007", OptionalInt.of(-70), OptionalInt.of(54_000)));
    }

    /** Attribute 9 is the count of packets, which brcmfmac does give. */
    @Test
    void ignoresTheValuesThatARaspberryPiReportsForAllStationsAlike() {
        assertThat(parse(9)).isEqualTo(new Station("020000000007", OptionalInt.empty(), OptionalInt.empty()));
    }
}
