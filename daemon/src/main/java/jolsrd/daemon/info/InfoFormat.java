package jolsrd.daemon.info;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Map;
import java.util.Set;
import jolsrd.daemon.report.Report;

/** What differs between txtinfo and jsoninfo. */
sealed interface InfoFormat permits TextInfo, JsonInfo {
    String PLAIN_TEXT = "text/plain; charset=utf-8";

    /** Returns the sections by the names that a request may use for them. */
    Map<String, Section> sectionNames();

    /** Whether an empty request is answered with HTTP headers. */
    boolean hasHeadersByDefault();

    String contentType();

    Report reply(Envelope envelope, NodeTables node, Set<Section> sections);

    /** Returns the reply to a request that has failed and gets no headers. */
    Report failure(Envelope envelope, HttpResponseStatus status);
}
