package jolsrd.message;

import java.util.List;

/** Multiple interface declaration: a node's addresses other than its main one (RFC 3626 §5.1). */
public record Mid(List<Address> interfaces) implements Body {
    public static final int TYPE = MessageType.MID;

    public Mid {
        interfaces = List.copyOf(interfaces);
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return interfaces.size() * family.addressBytes();
    }

    @Override
    public List<Mid> split(Family family, int room) {
        return Chunks.split(interfaces, family.addressBytes(), room, Mid::new);
    }
}
