package jolsrd.daemon.config;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;

/** How the settings refer to interfaces: by a name, by a pattern with * and ?, or by the label of an IPv4 address. */
record InterfaceSelector(String text) {
    boolean isPattern() {
        return text.contains("*") || text.contains("?");
    }

    boolean isPlainName() {
        return !isPattern() && !text.contains(":");
    }

    /** Whether this is the name, or a pattern that fits it. */
    boolean matches(String name) {
        if (!isPattern()) {
            return text.equals(name);
        }
        return name.matches(text.replaceAll("\\*+", "*")
                .chars()
                .mapToObj(each -> each == '*' ? ".*" : each == '?' ? "." : Pattern.quote(Character.toString(each)))
                .collect(Collectors.joining()));
    }

    boolean selects(Device device) {
        return matches(device.name()) || !labeledAddresses(device).isEmpty();
    }

    List<DeviceAddress> labeledAddresses(Device device) {
        return device.addresses().stream()
                .filter(each -> each.label().equals(text))
                .toList();
    }
}
