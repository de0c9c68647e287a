package jolsrd.message;

import java.util.List;

/**
 * The four bytes after each address in olsrd's link-quality messages. Two of them hold LQ and NLQ: the first two if the
 * mesh uses {@code etx-ff}, and the last two if it uses {@code etx-ffeth}.
 */
public record QualityWord(int bits) {
    public static final int BYTES = 4;

    static void requireOnePerAddress(List<QualityWord> words, List<Address> addresses) {
        if (words.size() != addresses.size()) {
            throw new IllegalArgumentException(addresses.size() + " addresses have " + words.size() + " quality words");
        }
    }

    /**
     * Returns how large an RFC 3626 body may be so that it still fits into {@code room} bytes after a quality word has
     * been added to each address.
     */
    static int roomWithoutQualityWords(Family family, int room) {
        return room * family.addressBytes() / (family.addressBytes() + BYTES);
    }
}
