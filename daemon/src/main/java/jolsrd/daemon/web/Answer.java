package jolsrd.daemon.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import jolsrd.daemon.report.Fields;

/** A status and a body. */
record Answer(HttpResponseStatus status, Content content) {
    static Answer refusal(HttpResponseStatus status, String reason) {
        return new Answer(status, Content.json(new Fields().with("error", reason)));
    }
}
