package jolsrd.daemon.olsrd;

/**
 * What follows for the node if an option is lost.
 *
 * @param text one or two whole sentences
 * @param cutsOff whether the node would no longer be part of its mesh, or be known there by another address
 */
record Consequence(String text, boolean cutsOff) {
    static final Consequence UNKNOWN = of("jolsrd does not know this option, so whatever it did is no longer done.");

    static Consequence of(String text) {
        return new Consequence(text, false);
    }

    static Consequence cutOff(String text) {
        return new Consequence(text, true);
    }

    /** Returns this consequence with its cause, which lacks its full stop, in front. */
    Consequence because(String cause) {
        return new Consequence(cause.replaceFirst("[.?]$", "") + (cause.endsWith("?") ? "? " : ". ") + text, cutsOff);
    }
}
