package jolsrd.message;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one node announces in a {@link NameMessage}. Other programs read these texts from files and web pages, so the
 * constructors refuse any text that could mean something else there.
 */
public record Names(List<Host> hosts, List<Address> dnsServers, List<Service> services, Optional<Location> location) {
    public static final Names NONE = new Names(List.of(), List.of(), List.of(), Optional.empty());

    /** olsrd ignores a longer name or service. */
    public static final int MOST_TEXT_BYTES = 127;

    private static final Pattern HOST_NAME = Pattern.compile("\\w[\\w-]*+(\\.[\\w-]++)*+");
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("(?i)(.*\\.)?localhost|localhost[46]?(\\..*)?|ip6-(localhost|loopback)");

    /** A host's name, without the suffix that each receiver adds. */
    public record Host(String name, Address address) {
        public Host {
            requireHostName(name);
            requireRoutable(address);
        }
    }

    /** A service in the form {@code http://roof.olsr:80/path|tcp|Description}. */
    public record Service(String text) {
        private static final Pattern FORM = Pattern.compile(
                "(?!(?i)(?:javascript|vbscript|data):)\\p{Alnum}++://([\\w.-]++):[0-9][\\w/?.=#-]*+\\|(?:tcp|udp)\\|"
                        + "[^|\\\\'\"<\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFD]++");
        private static final Pattern IPV4_ADDRESS = Pattern.compile("[0-9]++(\\.[0-9]++){3}");

        public Service {
            if (text.getBytes(StandardCharsets.UTF_8).length > MOST_TEXT_BYTES) {
                throw new IllegalArgumentException("'" + text + "' is longer than " + MOST_TEXT_BYTES + " bytes");
            }
            String host = hostOf(text);
            requireHostName(host);
            addressOf(host).ifPresent(Names::requireRoutable);
        }

        /** Returns the host in the URL, which is an IPv4 address or a name with its suffix. */
        public String host() {
            return hostOf(text);
        }

        /** Returns the host's address if the URL gives one in place of a name. */
        public Optional<Address> address() {
            return addressOf(host());
        }

        private static String hostOf(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new IllegalArgumentException("'" + text + "' should be like http://roof.olsr:80|tcp|Our wiki, "
                        + "with a port, and with none of | \\ ' \" < in the description");
            }
            return parts.group(1);
        }

        private static Optional<Address> addressOf(String host) {
            return IPV4_ADDRESS.matcher(host).matches() ? Optional.of(Address.parse(host)) : Optional.empty();
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /**
     * Where a node stands, with what maps show about its way to the Internet.
     *
     * @param isGateway whether the node announces a default route
     * @param defaultNextHop the next hop of the node's own default route through the mesh
     */
    public record Location(Position position, boolean isGateway, Optional<Address> defaultNextHop) {}

    public Names {
        hosts = List.copyOf(hosts);
        dnsServers = List.copyOf(dnsServers);
        services = List.copyOf(services);
        dnsServers.forEach(Names::requireRoutable);
    }

    public static boolean isHostName(String name) {
        return name.length() <= MOST_TEXT_BYTES && HOST_NAME.matcher(name).matches() && !isLoopbackName(name);
    }

    /** Returns whether this is {@code localhost} or another name by which a host means itself. */
    public static boolean isLoopbackName(String name) {
        return LOOPBACK_NAME.matcher(name).matches();
    }

    /** Returns the name, or throws an exception that says why a host cannot have it. */
    public static String requireHostName(String name) {
        if (isLoopbackName(name)) {
            throw new IllegalArgumentException("'" + name + "' is every host's name for itself");
        } else if (!isHostName(name)) {
            throw new IllegalArgumentException("'" + name + "' is not a host name; use up to " + MOST_TEXT_BYTES
                    + " letters, digits, '_' and '-', with single dots between the parts");
        }
        return name;
    }

    static Address requireRoutable(Address address) {
        if (!address.isRoutable()) {
            throw new IllegalArgumentException(address + " is a loopback, link-local, multicast or reserved address");
        }
        return address;
    }

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** Returns the first name of an address, which for the node's main address is the node's own name. */
    public Optional<String> nameOf(Address address) {
        return hosts.stream()
                .filter(host -> host.address().equals(address))
                .map(Host::name)
                .findFirst();
    }

    public Names withLocation(Optional<Location> other) {
        return new Names(hosts, dnsServers, services, other);
    }
}
