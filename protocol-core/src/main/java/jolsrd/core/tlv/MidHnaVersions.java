package jolsrd.core.tlv;

import java.nio.ByteBuffer;
import java.time.Duration;
import jolsrd.core.local.Declarations;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.association.AssociationSet;
import jolsrd.core.rfc3626.association.InterfaceAssociationSet;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.Address;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;

/**
 * Lets a node withdraw aliases and networks without knowing what they were, as after a restart. The companions of the
 * node's TCs carry a version number of its MID and HNA content. When that number changes, receivers soon remove
 * whatever the node does not declare again.
 */
public final class MidHnaVersions implements TlvExtension {

    /** How long old aliases and networks are kept. This leaves time for a lost MID or HNA to be repeated. */
    private static final Duration GRACE = Duration.ofSeconds(12);

    private final LocalNode node;
    private final InterfaceAssociationSet aliases;
    private final AssociationSet associations;
    private final ExpiringMap<Address, Character> versions;

    public MidHnaVersions(LocalNode node, InterfaceAssociationSet aliases, AssociationSet associations) {
        this.node = node;
        this.aliases = aliases;
        this.associations = associations;
        this.versions = node.limits().newPerNodeTable(address -> {});
    }

    @Override
    public void writeTcTlvs(Tc part, Tlvs.Builder out) {
        Declarations ours = Declarations.of(node);
        if (!ours.equals(Declarations.NONE)) {
            out.add(TlvType.MID_HNA_VERSION, 2).putChar((char) (1 + Math.floorMod(ours.hashCode(), 65521)));
        }
    }

    @Override
    public void readTcTlvs(Address originator, Tc part, Tlvs values) {
        char version =
                values.find(TlvType.MID_HNA_VERSION, 2).map(ByteBuffer::getChar).orElse('\0');
        Character before = versions.get(originator);
        if (before != null && before != version) {
            aliases.expireBy(originator, node.clock().in(GRACE));
            associations.expireBy(originator, node.clock().in(GRACE));
        }
        if (version == 0) {
            versions.remove(originator);
        } else {
            versions.put(originator, version, node.clock().in(Vtime.LONGEST.duration()));
        }
    }
}
