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
 * Lets a node take back aliases and networks without knowing what they were, as after a restart. Its TCs name the
 * edition of its declarations, and when that changes, whatever it does not declare again goes soon.
 */
public final class MidHnaVersions implements TlvExtension {

    /** Long enough for the repeats of a message that was lost. */
    private static final Duration GRACE = Duration.ofSeconds(12);

    private final LocalNode node;
    private final InterfaceAssociationSet aliases;
    private final AssociationSet associations;
    private final ExpiringMap<Address, Character> editions;

    public MidHnaVersions(LocalNode node, InterfaceAssociationSet aliases, AssociationSet associations) {
        this.node = node;
        this.aliases = aliases;
        this.associations = associations;
        this.editions = node.limits().tableOfNodes(address -> {});
    }

    @Override
    public void describeTc(Tc part, Tlvs.Builder out) {
        Declarations ours = Declarations.of(node);
        if (!ours.equals(Declarations.NONE)) {
            out.add(TlvType.MID_HNA_VERSION, 2).putChar((char) (1 + Math.floorMod(ours.hashCode(), 65521)));
        }
    }

    @Override
    public void tcDescribed(Address originator, Tc part, Tlvs values) {
        char edition =
                values.find(TlvType.MID_HNA_VERSION, 2).map(ByteBuffer::getChar).orElse('\0');
        Character before = editions.get(originator);
        if (before != null && before != edition) {
            aliases.expireBy(originator, node.clock().in(GRACE));
            associations.expireBy(originator, node.clock().in(GRACE));
        }
        if (edition == 0) {
            editions.remove(originator);
        } else {
            editions.put(originator, edition, node.clock().in(Vtime.LONGEST.duration()));
        }
    }
}
