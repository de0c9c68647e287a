package jolsrd.core.ext.adaptive;

import java.util.List;
import jolsrd.core.time.ChangeLevel;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Companion;
import jolsrd.message.Message;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;
import org.jspecify.annotations.Nullable;

/** Marks a TC that brings no major news, so that MPRs may hold it until they have something else to send. */
final class MinorNewsMark implements TlvExtension {

    private ChangeLevel levelOfNextTc = ChangeLevel.NONE;
    private @Nullable SequenceNumber ansn;
    private boolean marked;

    /** Whether the messages include at least one companion, and every companion among them has the mark. */
    static boolean areAllMarked(List<Message> messages) {
        boolean found = false;
        for (Message message : messages) {
            if (message.body() instanceof Companion companion) {
                if (companion.tlvs().find(TlvType.MINOR_NEWS).isEmpty()) {
                    return false;
                }
                found = true;
            }
        }
        return found;
    }

    @Override
    public void beforeTcSent(ChangeLevel change) {
        levelOfNextTc = change;
    }

    /**
     * Decides on the mark once for each ANSN. All companions with the same ANSN must be identical, or neighbors'
     * archives would hold different numbers of messages and their digests would differ.
     */
    @Override
    public void writeTcTlvs(Tc part, Tlvs.Builder out) {
        if (!part.ansn().equals(ansn)) {
            ansn = part.ansn();
            marked = levelOfNextTc != ChangeLevel.MAJOR;
        }
        if (marked) {
            out.add(TlvType.MINOR_NEWS, 0);
        }
    }
}
