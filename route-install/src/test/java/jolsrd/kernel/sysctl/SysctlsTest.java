package jolsrd.kernel.sysctl;

import static jolsrd.kernel.Sandbox.MESH_DEVICE;
import static jolsrd.kernel.Sandbox.sh;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.Sandbox;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.netlink.Netlink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Sandbox.class)
class SysctlsTest {
    private static final String PRINT_ALL_SYSCTLS = "cd /proc/sys/net; grep -sr . ipv4/conf ipv6/conf | sort";
    private static final String SET_UP_STRICT_HOST = """
            cd /proc/sys/net
            echo 0 | tee ipv4/ip_forward ipv6/conf/all/forwarding ipv4/conf/all/accept_redirects ipv4/conf/*/rp_filter
            echo 1 | tee ipv4/conf/all/rp_filter ipv4/conf/*/send_redirects
            echo 1 | tee ipv4/conf/lan0/forwarding ipv6/conf/lan0/accept_ra""";

    @TempDir
    Path directory;

    private Sysctls enableRelaying() throws IOException {
        Sysctls sysctls = new Sysctls(directory.resolve("journal"), Netlink.route());
        for (IpVersion version : IpVersion.values()) {
            sysctls.relayOn(MESH_DEVICE, version, devices());
        }
        return sysctls;
    }

    private static List<Device> devices() throws IOException {
        try (Netlink netlink = Netlink.route()) {
            return Devices.read(netlink);
        }
    }

    @Test
    void enablesForwardingKeepsRpFilterOnOtherDevicesAndRestoresEverySysctl() throws IOException {
        sh(SET_UP_STRICT_HOST);
        String before = sh(PRINT_ALL_SYSCTLS);
        Sysctls sysctls = enableRelaying();
        assertThat(sh(PRINT_ALL_SYSCTLS).lines())
                .contains(
                        "ipv4/conf/all/forwarding:1",
                        "ipv6/conf/all/forwarding:1",
                        "ipv4/conf/all/rp_filter:0",
                        "ipv4/conf/mesh0/rp_filter:0",
                        "ipv4/conf/all/send_redirects:0",
                        "ipv4/conf/mesh0/send_redirects:0",
                        "ipv4/conf/mesh0/accept_redirects:0",
                        "ipv4/conf/lan0/rp_filter:1",
                        "ipv4/conf/lan0/send_redirects:1",
                        "ipv6/conf/lan0/accept_ra:2");
        sysctls.restore(devices());
        assertThat(sh(PRINT_ALL_SYSCTLS)).isEqualTo(before);
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void theNextRunRestoresWhatAKilledDaemonChangedEvenOnARenamedDevice() throws IOException {
        sh(SET_UP_STRICT_HOST);
        String before = sh(PRINT_ALL_SYSCTLS);
        enableRelaying();
        sh("ip link set mesh0 down; ip link set mesh0 name mesh0.7");
        enableRelaying().restore(devices());
        assertThat(sh(PRINT_ALL_SYSCTLS).replace("mesh0.7", "mesh0")).isEqualTo(before);
    }

    @Test
    void aJournalFromAnotherNamespaceIsIgnored() throws IOException {
        Files.writeString(directory.resolve("journal"), "jolsrd sysctls 1 another\nIPV4 -2 forwarding 1\n");
        sh(SET_UP_STRICT_HOST);
        enableRelaying().restore(devices());
        assertThat(sh("cat /proc/sys/net/ipv4/ip_forward")).isEqualTo("0");
    }

    @Test
    void aDevicePluggedInMeanwhileEndsUpWithTheHostsDefaults() throws IOException {
        sh(SET_UP_STRICT_HOST);
        Sysctls sysctls = enableRelaying();
        sh("ip link add usb0 type veth peer name usb1");
        sysctls.restore(devices());
        assertThat(sh(PRINT_ALL_SYSCTLS).lines())
                .contains("ipv4/conf/usb0/rp_filter:0", "ipv6/conf/usb0/accept_ra:1", "ipv4/conf/usb0/forwarding:0");
    }
}
