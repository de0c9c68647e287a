package jolsrd.core.time;

/** How a message would differ from the last one. */
public enum ChangeLevel {
    NONE,
    /** In the costs of links that are still there. */
    MINOR,
    MAJOR
}
