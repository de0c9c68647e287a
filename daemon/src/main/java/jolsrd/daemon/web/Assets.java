package jolsrd.daemon.web;

import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The page's own files, and the graph library, from the jars. */
final class Assets {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

    private final Map<String, Content> cache = new HashMap<>();

    Optional<Content> get(String path) {
        String name = path.equals("/") ? "index.html" : path.substring(Math.min(1, path.length()));
        String type = TYPES.get(name.substring(name.indexOf('.') + 1));
        URL resource = type == null || !name.matches("[a-z0-9]+\\.[a-z]+")
                ? null
                : Assets.class.getResource(name.equals("d3.js") ? D3 : name);
        if (type == null || resource == null) {
            return Optional.empty();
        }
        return Optional.of(cache.computeIfAbsent(
                name,
                unused -> Content.of(type, out -> {
                    try (Reader in = new InputStreamReader(resource.openStream(), StandardCharsets.UTF_8)) {
                        in.transferTo(out);
                    }
                })));
    }
}
