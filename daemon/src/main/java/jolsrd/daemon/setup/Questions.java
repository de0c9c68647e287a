package jolsrd.daemon.setup;

import java.io.IOException;

/** Asks the operator. */
public interface Questions {
    /** Takes every suggestion, for a script or a machine without a screen. */
    Questions ACCEPTING_SUGGESTIONS = (question, suggestion) -> suggestion;

    /** Returns the answer, or the suggestion if the answer is empty. */
    String ask(String question, String suggestion) throws IOException;
}
