package jolsrd.daemon.web;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Refuses requests from the pages of other web sites. A browser lets such pages send requests to us, and with DNS
 * rebinding they could even read the answers.
 */
public record OriginCheck(boolean onLoopback, boolean interactive) {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[::1])(:[0-9]+)?");

    /** Whether a Host header names this host in a way that no name server can redirect. */
    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }

    Optional<Response> refusal(HttpRequest request) {
        HttpHeaders headers = request.headers();
        String host = headers.get(HttpHeaderNames.HOST, "localhost");
        if (request.decoderResult().isFailure()) {
            return refuse(HttpResponseStatus.BAD_REQUEST, "this is not HTTP");
        } else if (onLoopback && !isLoopback(host)) {
            return refuse(HttpResponseStatus.FORBIDDEN, "on loopback, call this page localhost or by its address");
        } else if (request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD)) {
            return Optional.empty();
        } else if (!interactive
                || !request.method().equals(HttpMethod.POST)
                || !request.uri().equals("/sim")) {
            return refuse(HttpResponseStatus.METHOD_NOT_ALLOWED, "this page is read-only");
        }
        // A browser lets another site send JSON only after a CORS preflight request, which we never approve.
        boolean ours = headers.get(HttpHeaderNames.ORIGIN, "http://" + host).equals("http://" + host)
                && headers.get(HttpHeaderNames.CONTENT_TYPE, "").matches("application/json(;.*)?");
        return ours
                ? Optional.empty()
                : refuse(HttpResponseStatus.FORBIDDEN, "commands must be application/json, and come from this page");
    }

    private static Optional<Response> refuse(HttpResponseStatus status, String reason) {
        return Optional.of(Response.error(status, reason));
    }
}
