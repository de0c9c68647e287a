package jolsrd.daemon.info;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jolsrd.daemon.web.OriginCheck;

/**
 * A request in olsrd's syntax: a path such as /links/routes, either bare or in an HTTP GET.
 *
 * @param sections empty if the path has an unknown name
 * @param isPlainText whether olsrd calls the reply plain text even if it is JSON, as it does if the path has no name
 * @param host the Host header, which only HTTP has
 * @param origin the Origin header, which a browser adds when a page of another site asks
 */
record InfoRequest(
        Set<Section> sections,
        boolean wantsHeaders,
        boolean isPlainText,
        Optional<String> host,
        Optional<String> origin) {
    private static final int MAX_LINE_CHARACTERS = 1023;
    private static final int MAX_CHARACTERS = 8192;

    private static final Pattern HTTP_GET = Pattern.compile("(?is)GET\\s(.*)\\sHTTP/1\\.[01]");
    private static final Pattern OVERRIDE = Pattern.compile("(?is)/+(http|plain)(/.*)?");

    /**
     * Whether the text is certain to be a whole request. Some clients send no line end, or no empty line after a GET,
     * so a text for which this is false may be all that comes.
     */
    static boolean isComplete(String text) {
        String line = firstLine(text);
        boolean endsHeaders = text.contains("\n\r\n") || text.contains("\n\n");
        return line.length() < text.length()
                && (endsHeaders || !HTTP_GET.matcher(line.strip()).matches());
    }

    static boolean isTooLong(String text) {
        return text.length() > MAX_CHARACTERS || firstLine(text).length() > MAX_LINE_CHARACTERS;
    }

    static InfoRequest parse(String text, InfoFormat format) {
        String path = firstLine(text).strip();
        Matcher get = HTTP_GET.matcher(path);
        boolean isHttp = get.matches();
        boolean wantsHeaders = path.isEmpty() ? format.hasHeadersByDefault() : isHttp;
        if (isHttp) {
            path = get.group(1).strip();
        }
        Matcher override = OVERRIDE.matcher(path);
        if (override.matches()) {
            wantsHeaders = override.group(1).equalsIgnoreCase("http");
            path = path.substring(override.end(1));
        }
        Set<Section> sections = sectionsOf(path, format);
        boolean isPlainText = sections.contains(Section.OLSRD_CONF) || path.matches("/*");
        return new InfoRequest(sections, wantsHeaders, isPlainText, header(text, "Host"), header(text, "Origin"));
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("");
    }

    private static Optional<String> header(String text, String name) {
        return text.lines()
                .skip(1)
                .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).strip())
                .findFirst();
    }

    private static Set<Section> sectionsOf(String path, InfoFormat format) {
        if (!path.isEmpty() && !path.startsWith("/")) {
            return Set.of();
        }
        List<String> names =
                Stream.of(path.split("/")).filter(name -> !name.isEmpty()).toList();
        Set<Section> sections = EnumSet.noneOf(Section.class);
        for (String name : names.isEmpty() ? List.of("all") : names) {
            Section single = format.sectionNames().get(name);
            Set<Section> named = single == null ? Section.groupNamed(name) : Set.of(single);
            if (named.isEmpty()) {
                return Set.of();
            }
            sections.addAll(named);
        }
        if (sections.size() > 1) {
            sections.remove(Section.OLSRD_CONF);
        }
        return sections;
    }

    /** Whether the request names a host other than this one's loopback, as a page does after DNS rebinding. */
    boolean namesAnotherHost() {
        return host.filter(name -> !OriginCheck.isLoopback(name)).isPresent();
    }

    boolean comesFromAnotherSite() {
        return origin.filter(site -> !OriginCheck.isLoopback(site.replaceFirst("^https?://", "")))
                .isPresent();
    }
}
