package jolsrd.core.time;

/** How much the next message would differ from the last one that was sent. */
public enum ChangeLevel {
    NONE,
    /** The change is not urgent, as when only the costs of existing links differ. */
    MINOR,
    MAJOR
}
