package jolsrd.message;

import java.util.List;

/** A message of a type we do not implement, kept whole so that it can be flooded (RFC 3626 §3.4 step 4.2.2). */
public record Unknown(int type, Bytes content) implements Body {
    public Unknown {
        Fields.requireByte("message type", type);
    }

    @Override
    public int size(Family family) {
        return content.size();
    }

    /** The message is never split, because we do not know its structure. */
    @Override
    public List<Unknown> split(Family family, int room) {
        return List.of(this);
    }
}
