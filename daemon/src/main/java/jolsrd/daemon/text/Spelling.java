package jolsrd.daemon.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
    private static final int LETTERS_COMPARED = 64;

    private Spelling() {}

    public static String nearest(String word, Collection<String> candidates) {
        String lower =
                word.substring(0, Math.min(word.length(), LETTERS_COMPARED)).toLowerCase(Locale.ROOT);
        return Collections.min(candidates, Comparator.comparingInt(candidate -> distance(lower, candidate)));
    }

    /** Returns the Levenshtein distance, but at most 2 if one word contains the other. */
    private static int distance(String one, String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < one.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < other.length(); j++) {
                int substituted = diagonal + (one.charAt(i) == other.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(substituted, Math.min(row[j], row[j + 1]) + 1);
            }
        }
        int edits = row[other.length()];
        return one.contains(other) || other.contains(one) ? Math.min(edits, 2) : edits;
    }
}
