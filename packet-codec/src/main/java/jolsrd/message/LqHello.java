package jolsrd.message;

import java.util.ArrayList;
import java.util.List;

/** olsrd's LQ_HELLO: a HELLO with a quality word for each listed address, in order. */
public record LqHello(Hello hello, List<QualityWord> words) implements Body {
    public static final int TYPE = MessageType.LQ_HELLO;

    public LqHello {
        words = List.copyOf(words);
        QualityWord.requireOnePerAddress(words, hello.addresses());
    }

    @Override
    public int type() {
        return TYPE;
    }

    @Override
    public int size(Family family) {
        return hello.size(family) + words.size() * QualityWord.BYTES;
    }

    @Override
    public List<LqHello> split(Family family, int room) {
        if (size(family) <= room) {
            return List.of(this);
        }
        List<LqHello> parts = new ArrayList<>();
        int from = 0;
        for (Hello part : hello.split(family, QualityWord.roomWithoutQualityWords(family, room))) {
            int to = from + part.addresses().size();
            parts.add(new LqHello(part, words.subList(from, to)));
            from = to;
        }
        return parts;
    }
}
