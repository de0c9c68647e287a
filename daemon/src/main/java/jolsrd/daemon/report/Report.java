package jolsrd.daemon.report;

import java.io.IOException;
import java.io.Writer;

/** Text that is generated while it is being written, since the whole text of a large table would not fit the heap. */
public interface Report {
    void writeTo(Writer out) throws IOException;

    /**
     * Whether the report continues until its reader disconnects. Such a report holds no table in memory, so it does not
     * count toward the limit on simultaneous replies.
     */
    default boolean isEndless() {
        return false;
    }
}
