package jolsrd.daemon.config;

import java.util.List;

/** The multicast groups that well-known programs use by default. */
public enum MulticastPreset {
    /** Multicast DNS (RFC 6762 §3). */
    MDNS("224.0.0.251", "ff02::fb"),
    /** ATAK's positions, and its chat. */
    ATAK("239.2.3.1", "224.10.10.1"),
    /** The discovery of DDS, on which ROS 2 runs. */
    ROS2("239.255.0.1");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> groups;

    MulticastPreset(String... groups) {
        this.groups = List.of(groups);
    }

    /** Returns the groups in the syntax of {@link MulticastSettings#GROUPS}. */
    public List<String> groups() {
        return groups;
    }
}
