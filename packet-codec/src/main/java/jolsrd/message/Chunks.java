package jolsrd.message;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Cuts a list of equally sized entries into parts that fit a message. */
final class Chunks {
    private Chunks() {}

    /** Returns the parts. An empty list gives one empty part, because a message with no entries must still be sent. */
    static <E, B> List<B> split(List<E> entries, int entryBytes, int room, Function<List<E>, B> part) {
        int perPart = room / entryBytes;
        if (perPart < 1) {
            throw new IllegalArgumentException("no entry of " + entryBytes + " bytes fits into " + room);
        }
        List<B> parts = new ArrayList<>();
        int from = 0;
        do {
            parts.add(part.apply(entries.subList(from, Math.min(entries.size(), from + perPart))));
            from += perPart;
        } while (from < entries.size());
        return parts;
    }
}
