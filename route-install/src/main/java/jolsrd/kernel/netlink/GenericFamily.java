package jolsrd.kernel.netlink;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;

/**
 * A generic netlink family, such as nl80211. The kernel assigns its id and the numbers of its multicast groups when the
 * family's module is loaded.
 */
public record GenericFamily(int id, Map<String, Integer> groups) {
    public static final int HEADER_BYTES = 4;

    private static final GenericFamily CONTROLLER = new GenericFamily(16, Map.of());
    private static final int CTRL_CMD_GETFAMILY = 3;
    private static final int CTRL_ATTR_FAMILY_ID = 1;
    private static final int CTRL_ATTR_FAMILY_NAME = 2;
    private static final int CTRL_ATTR_MCAST_GROUPS = 7;
    private static final int CTRL_ATTR_MCAST_GRP_NAME = 1;
    private static final int CTRL_ATTR_MCAST_GRP_ID = 2;

    /** Looks up a family by name. Returns empty if the kernel has no such family. */
    public static Optional<GenericFamily> named(String name, Netlink netlink) throws KernelException {
        try {
            return netlink
                    .ask(
                            "look up " + name,
                            CONTROLLER.request(CTRL_CMD_GETFAMILY).attribute(CTRL_ATTR_FAMILY_NAME, name),
                            GenericFamily::parse)
                    .stream()
                    .findFirst();
        } catch (KernelException e) {
            if (e.code() == Errno.ENOENT) {
                return Optional.empty();
            }
            throw e;
        }
    }

    public static Optional<GenericFamily> parse(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(HEADER_BYTES);
        Map<String, Integer> groups = new HashMap<>();
        for (Attributes group : attributes.nested(CTRL_ATTR_MCAST_GROUPS).elements()) {
            group.string(CTRL_ATTR_MCAST_GRP_NAME)
                    .ifPresent(name -> groups.put(name, group.u32(CTRL_ATTR_MCAST_GRP_ID, 0)));
        }
        return attributes.struct(CTRL_ATTR_FAMILY_ID, Short.BYTES).map(id -> new GenericFamily(id.getChar(0), groups));
    }

    public Request request(int command) {
        return new Request(id, 0).u8(command).u8(1).zeros(2);
    }
}
