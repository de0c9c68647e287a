package jolsrd.message;

import java.util.ArrayList;
import java.util.List;

/**
 * olsrd's LQ_TC: a TC with a quality word for each neighbor. olsrd uses the TC's reserved field for two "border" bytes,
 * which say what range of the originator's neighbor list the message covers.
 */
public record LqTc(Tc tc, List<QualityWord> words) implements Body {
    public static final int TYPE = MessageType.LQ_TC;

    /** The border bytes of a message that holds the whole neighbor list. Any other value marks a fragment. */
    public static final int WHOLE = 0xffff;

    public LqTc {
        words = List.copyOf(words);
        QualityWord.requireOnePerAddress(words, tc.neighbors());
    }

    /** Whether the message holds the originator's whole neighbor list, and not a fragment of it. */
    public boolean isWhole() {
        return tc.reserved() == WHOLE;
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return tc.size(family) + words.size() * QualityWord.BYTES;
    }

    /**
     * Splits the message into fragments whose border bytes are zero, so that they name no range of addresses. olsrd
     * computes such ranges in a different order from the one in which it sorts the addresses.
     */
    @Override
    public List<LqTc> split(Family family, int room) {
        if (size(family) <= room) {
            return List.of(this);
        }
        List<LqTc> parts = new ArrayList<>();
        int from = 0;
        for (Tc part :
                new Tc(tc.ansn(), tc.neighbors()).split(family, QualityWord.roomWithoutQualityWords(family, room))) {
            int to = from + part.neighbors().size();
            parts.add(new LqTc(part, words.subList(from, to)));
            from = to;
        }
        return parts;
    }
}
