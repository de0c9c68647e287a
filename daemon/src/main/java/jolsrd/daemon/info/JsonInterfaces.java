package jolsrd.daemon.info;

import java.time.Duration;
import java.util.Optional;
import jolsrd.core.RouterState.SendingEntry;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** Builds jsoninfo's descriptions of interfaces and their options. */
record JsonInterfaces(NodeTables node) {
    private static final int IFF_UP = 1;
    private static final int IFF_RUNNING = 0x40;

    Fields row(InterfaceRow row) {
        InterfaceOptions options = InterfaceOptions.of(node, row.name());
        return new Fields()
                .with("name", row.name())
                .with("configured", row.up().isPresent())
                .with("hostEmulation", false)
                .with("hostEmulationAddress", zero(node.family()))
                .with(
                        "olsrInterface",
                        row.up().map(up -> running(up, options)).orElseGet(() -> new Fields().with("up", false)))
                .with("InterfaceConfiguration", options(options))
                .with("InterfaceConfigurationDefaults", options(InterfaceOptions.NONE));
    }

    private Fields running(InterfaceRow.Up up, InterfaceOptions options) {
        Address address = up.local().address();
        SendingEntry sending = node.sendingOn(up.local().id());
        return new Fields()
                .with("up", true)
                .with("ipv4Address", only(Family.IPV4, address))
                .with("ipv4Netmask", only(Family.IPV4, up.netmask()))
                .with("ipv4Broadcast", only(Family.IPV4, up.destination()))
                .with("mode", options.mode())
                .with("ipv6Address", only(Family.IPV6, address))
                .with("ipv6Multicast", only(Family.IPV6, up.destination()))
                .with("ipAddress", address)
                .with("emulatedInterface", false)
                .with("olsrSocket", 0)
                .with("sendSocket", 0)
                .with("metric", 0)
                .with("mtu", up.mtu())
                .with("flags", IFF_UP | (up.carrier() ? IFF_RUNNING : 0))
                .with("index", up.local().id().index())
                .with("wireless", up.isWireless())
                .with("name", up.local().name())
                .with("seqNum", 0)
                .with("messageTimes", millis(Duration.ZERO, Duration.ZERO, Duration.ZERO, Duration.ZERO))
                .with("icmpRedirectBackup", false)
                .with("spoofFilterBackup", false)
                .with("helloEmissionInterval", sending.helloInterval().toMillis())
                .with(
                        "validityTimes",
                        millis(
                                sending.helloValidity(),
                                sending.tcValidity(),
                                sending.midValidity(),
                                sending.hnaValidity()))
                .with("forwardingTimeout", 0)
                .with("sgwZeroBwTimeout", 0)
                .with("ttlIndex", 0)
                .with("immediateSendTc", false);
    }

    private static Fields millis(Duration hello, Duration tc, Duration mid, Duration hna) {
        return new Fields()
                .with("hello", hello.toMillis())
                .with("tc", tc.toMillis())
                .with("mid", mid.toMillis())
                .with("hna", hna.toMillis());
    }

    Fields options(InterfaceOptions options) {
        Optional<Address> source = options.source().map(Prefix::network);
        return new Fields()
                .with("ipv4Broadcast", option(Family.IPV4, options.destination()))
                .with("ipv6Multicast", option(Family.IPV6, options.destination()))
                .with("ipv4Source", option(Family.IPV4, source))
                .with("ipv6Source", option(Family.IPV6, source))
                .with(
                        "ipv6SourcePrefixLength",
                        options.source()
                                .filter(each -> each.family() == Family.IPV6)
                                .map(Prefix::length)
                                .orElse(0))
                .with("mode", options.mode())
                .with("weightValue", 0)
                .with("weightFixed", false)
                .with("hello", times(options.hello()))
                .with("tc", times(options.tc()))
                .with("mid", times(options.mid()))
                .with("hna", times(options.hna()))
                .with(
                        "linkQualityMultipliers",
                        options.qualityFactors().entrySet().stream()
                                .map(each -> new Fields()
                                        .with("route", each.getKey())
                                        .with("multiplier", Decimals.of(each.getValue())))
                                .toList())
                .with("linkQualityMultipliersCount", options.qualityFactors().size())
                .with("autoDetectChanges", true);
    }

    private static Fields times(InterfaceOptions.Times times) {
        return new Fields()
                .with("emissionInterval", Decimals.seconds(times.interval()))
                .with("validityTime", Decimals.seconds(times.validity()));
    }

    /** olsrd writes an unset option as the zero address of the family that it runs, whatever the option's name. */
    private Address option(Family family, Optional<Address> value) {
        return value.filter(each -> each.family() == family).orElse(zero(node.family()));
    }

    private static Address only(Family family, Address address) {
        return address.family() == family ? address : zero(family);
    }

    static Address zero(Family family) {
        return Address.netmask(family, 0);
    }
}
