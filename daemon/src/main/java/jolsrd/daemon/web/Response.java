package jolsrd.daemon.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import jolsrd.daemon.report.Fields;

/** A status and a body. */
public record Response(HttpResponseStatus status, Content content) {
    static Response error(HttpResponseStatus status, String reason) {
        return new Response(status, Content.json(new Fields().with("error", reason)));
    }
}
