package jolsrd.daemon.text;

/** Writes commands for a POSIX shell. */
public final class Shell {
    private Shell() {}

    /** Quotes a word so that the shell takes it literally. A word that needs no quotes gets none. */
    public static String quoted(String word) {
        return word.matches("[\\w./:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
