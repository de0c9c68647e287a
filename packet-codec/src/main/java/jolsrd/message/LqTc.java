package jolsrd.message;

import java.util.ArrayList;
import java.util.List;

/** olsrd's LQ_TC: a TC with a quality word for each neighbor. The TC's reserved field holds two border bytes. */
public record LqTc(Tc tc, List<QualityWord> words) implements Body {
    public static final int TYPE = MessageType.LQ_TC;

    /** The borders of a list that is whole. Any others mark a fragment. */
    public static final int WHOLE = 0xffff;

    public LqTc {
        words = List.copyOf(words);
        QualityWord.requireOneEach(words, tc.neighbors());
    }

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

    /** Fragments name no range: olsrd computes ranges in an order that it does not sort by. */
    @Override
    public List<LqTc> split(Family family, int room) {
        if (size(family) <= room) {
            return List.of(this);
        }
        List<LqTc> parts = new ArrayList<>();
        int from = 0;
        for (Tc part : new Tc(tc.ansn(), tc.neighbors()).split(family, QualityWord.standardRoom(family, room))) {
            int to = from + part.neighbors().size();
            parts.add(new LqTc(part, words.subList(from, to)));
            from = to;
        }
        return parts;
    }
}
