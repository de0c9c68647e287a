package jolsrd.daemon.report;

import java.io.IOException;
import java.io.Writer;

/** Text that is made as it is written, since a large table's would not fit the heap. */
public interface Report {
    void writeTo(Writer out) throws IOException;

    /** Whether it goes on until its reader leaves. It then holds no table, and need not make way for others. */
    default boolean isEndless() {
        return false;
    }
}
