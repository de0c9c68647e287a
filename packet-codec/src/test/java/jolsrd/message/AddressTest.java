package jolsrd.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource({
        "10.0.200.255, 10.0.200.255",
        "FD00:0:0:0:0:0:0:1, fd00::1",
        "::, ::",
        "1::, 1::",
        "1:0:2:3:4:5:6:7, 1:0:2:3:4:5:6:7",
        "1:0:0:2:0:0:0:3, 1:0:0:2::3",
        "1:0:0:2:3:0:0:4, 1::2:3:0:0:4",
        "::ffff:1.2.3.4, ::ffff:102:304"
    })
    void printsTheCanonicalForm(String text, String canonical) {
        assertThat(Address.parse(text)).hasToString(canonical);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "localhost",
                "10.1",
                "10.0.0.256",
                "010.0.0.1",
                "1.2.3.4.",
                "1::2::3",
                ":::",
                "1:2",
                "1:2:3:4::5:6:7:8",
                "12345::",
                "fe80::1%eth0",
                "1.2.3.4::"
            })
    void rejectsTextThatIsNotAnAddressLiteral(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Address.parse(text))
                .withMessageContaining(text);
    }

    @Test
    void comparesAddressesAsUnsignedNumbers() {
        assertThat(Address.parse("10.0.0.1")).isLessThan(Address.parse("192.168.0.1"));
        assertThat(Address.parse("fd00::1")).isLessThan(Address.parse("fd00::8000:0:0:0"));
    }

    @ParameterizedTest
    @CsvSource({
        "0.0.0.0/0, true",
        "::/0, true",
        "10.0.0.0/8, true",
        "fd00::1, true",
        "0.0.0.0, false",
        "127.3.0.0/16, false",
        "169.254.1.1, false",
        "224.0.0.0/4, false",
        "255.255.255.255, false",
        "::1, false",
        "fe80::/64, false",
        "ff02::6d, false",
        "::ffff:10.0.0.1, false"
    })
    void specialPurposePrefixesAreNotRoutable(String prefix, boolean routable) {
        assertThat(Prefix.parse(prefix).isRoutable()).isEqualTo(routable);
    }

    @Test
    void theErrorForAPrefixWithHostBitsNamesItsNetwork() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Prefix.parse("10.36.149.229/6"))
                .withMessageContaining("8.0.0.0/6");
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.0.0, 255.255.0.0, 10.1.0.0/16",
        "fd00::100, ffff:ffff:ffff:ffff:ffff:ffff:ffff:ff00, fd00::100/120",
        "9.7.250.254, 0.0.0.0,",
        "10.0.0.0, 255.0.255.0,"
    })
    void anHnaEntryIsAPrefixOnlyWithAContiguousNetmaskAndNoHostBits(String network, String netmask, String prefix) {
        assertThat(new Hna.Entry(Address.parse(network), Address.parse(netmask)).prefix())
                .isEqualTo(Optional.ofNullable(prefix).map(Prefix::parse));
    }

    @Test
    void anAddressIsRoutableExactlyIfItsHostPrefixIs() {
        for (int first = 0; first <= 0xffff; first++) {
            for (Family family : Family.values()) {
                Address address = new Address(family, (long) first << 48, 0);
                assertThat(address.isRoutable()).isEqualTo(Prefix.host(address).isRoutable());
            }
        }
    }
}
