package jolsrd.daemon.olsrd;

/** The value that olsrd uses for an option, and the statement that gives or implies it. */
record Option<T>(Statement source, T value) {}
