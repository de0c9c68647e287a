package jolsrd.message;

import java.util.List;

/**
 * The four bytes after each address in olsrd's link-quality messages. Which two hold the quality is a mesh's choice.
 */
public record QualityWord(int bits) {
    public static final int BYTES = 4;

    static void requireOneEach(List<QualityWord> words, List<Address> addresses) {
        if (words.size() != addresses.size()) {
            throw new IllegalArgumentException(addresses.size() + " addresses have " + words.size() + " quality words");
        }
    }

    /** The room for a standard body such that, with its words, it fits into {@code room}. */
    static int standardRoom(Family family, int room) {
        return room * family.addressBytes() / (family.addressBytes() + BYTES);
    }
}
