package jolsrd.daemon.info;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfoRequestTest {
    private static InfoRequest parse(String plugin, String text) {
        return InfoRequest.parse(text.translateEscapes(), plugin.equals("txt") ? new TextInfo() : new JsonInfo());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            txt  | /lin                          | false | [LINKS]
            txt  | \\s //mid//lin/ \\r\\n/top    | false | [LINKS, MID]
            txt  | get /rou http/1.0\\r\\n\\r\\n | true  | [ROUTES]
            txt  | /neighbours                   | false | [NEIGHBORS, LINKS]
            txt  | /http/2ho                     | true  | [TWO_HOP]
            txt  | /con                          | false | [OLSRD_CONF]
            txt  | /con/ver                      | false | [VERSION]
            txt  | /links                        | false | []
            txt  | /lin/nonsense                 | false | []
            txt  | lin                           | false | []
            txt  | /httplin                      | false | []
            json | GET /plain/links HTTP/1.1     | false | [LINKS]
            json | /startup                      | false | [VERSION, CONFIG, PLUGINS]
            json | GET /lin HTTP/1.1             | true  | []
            json | GET /links HTTP/2.0           | false | []
            json | POST /links HTTP/1.1          | false | []
            """)
    void aRequestMeansWhatItMeansToOlsrd(String plugin, String text, boolean headers, String sections) {
        assertThat(parse(plugin, text).wantsHeaders()).isEqualTo(headers);
        assertThat(parse(plugin, text).sections()).hasToString(sections);
    }

    @ParameterizedTest
    @CsvSource({
        "txt, '', false", "txt, \\r\\n, false", "txt, GET / HTTP/1.1, true", "txt, /http, true",
        "json, '', true", "json, \\r\\n, true", "json, /, false", "json, /plain, false"
    })
    void aRequestWithoutANameGetsEverything(String plugin, String text, boolean headers) {
        assertThat(parse(plugin, text).wantsHeaders()).isEqualTo(headers);
        assertThat(parse(plugin, text).sections()).isEqualTo(Section.groupNamed("all"));
    }

    @Test
    void onlyAGetWaitsForMoreThanItsFirstLine() {
        assertThat(List.of("\r\n", "/lin\n", "GET / HTTP/1.1\r\nHost: a\r\n\r\n", "GET / HTTP/1.0\n\n"))
                .allMatch(InfoRequest::isComplete);
        assertThat(List.of("", "/lin", "GET / HTTP/1.1\r\n", "GET / HTTP/1.1\r\nHost: a\r\n"))
                .noneMatch(InfoRequest::isComplete);
    }
}
