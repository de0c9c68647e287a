package jolsrd.daemon.text;

/** Makes English nouns agree with their numbers. */
public final class Nouns {
    private Nouns() {}

    /** Returns "1 node" or "2 nodes". The noun's plural must be a regular one. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
