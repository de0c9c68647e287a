package jolsrd.daemon.multicast;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jolsrd.core.LocalInterface;
import jolsrd.daemon.config.MulticastSettings;
import jolsrd.kernel.firewall.Chains;

/**
 * The mesh's interfaces that get rules.
 *
 * @param faults why the others get none
 */
record FloodInterfaces(List<Port> all, List<String> faults) {
    /**
     * An interface with its present MAC address, in hexadecimal.
     *
     * @param floods false for the interface of the Internet links if the groups must not cross them. Programs on this
     *     node may use it all the same. It has the node's main address, so they get it if they ask by that address.
     */
    record Port(int index, String name, String mac, boolean floods) {
        String quotedName() {
            return Chains.quoted(name);
        }
    }

    /** {@code macs} holds the address of each Ethernet-like device, by its index. */
    static FloodInterfaces of(MulticastInputs inputs, Map<Integer, String> macs) {
        List<Port> ports = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        Set<Integer> done = new HashSet<>();
        for (LocalInterface each : inputs.interfaces()) {
            int index = each.id().index();
            if (!done.add(index)) {
                continue;
            }
            String mac = macs.get(index);
            if (mac == null) {
                faults.add("multicast is not relayed on " + each.name() + ", which has no MAC address");
            } else if (!Chains.quoted(each.name()).equals("\"" + each.name() + "\"")) {
                faults.add("multicast is not relayed on " + each.name() + ", which nftables cannot name");
            } else {
                boolean floods = !each.isTunnel() || inputs.settings().get(MulticastSettings.INTERNET);
                ports.add(new Port(index, each.name(), mac, floods));
            }
        }
        return new FloodInterfaces(ports, faults);
    }

    List<Port> flooding() {
        return all.stream().filter(Port::floods).toList();
    }

    List<String> floodingNames() {
        return flooding().stream().map(Port::name).toList();
    }
}
