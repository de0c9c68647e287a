package jolsrd.daemon.olsrd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jolsrd.daemon.error.OperatorError;

/** Reads the syntax of olsrd.conf, in which line ends mean nothing and each keyword begins with a capital letter. */
final class OlsrdConf {
    private static final Pattern TOKEN = Pattern.compile("#.*|\"[^\"]*\"?|[{}]|[^\\s\\h{}\"#]+");
    private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Za-z0-9]*");

    private record Token(int line, String text) {}

    private final String name;
    private final Deque<Token> tokens = new ArrayDeque<>();

    private OlsrdConf(String name) {
        this.name = name;
    }

    /** Parses the text of an olsrd.conf. {@code name} is the file's name, for error messages. */
    static List<Statement> parse(String name, String text) {
        OlsrdConf parser = new OlsrdConf(name);
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            parser.scan(i + 1, lines.get(i));
        }
        List<Statement> statements = new ArrayList<>();
        while (!parser.tokens.isEmpty()) {
            statements.add(parser.statement(true));
        }
        return statements;
    }

    private void scan(int line, String text) {
        for (Matcher found = TOKEN.matcher(text); found.find(); ) {
            Token token = new Token(line, found.group());
            if (token.text().startsWith("\"")
                    && (token.text().length() == 1 || !token.text().endsWith("\""))) {
                throw error(token, "this quote is never closed");
            } else if (!token.text().startsWith("#")) {
                tokens.add(token);
            }
        }
    }

    private Statement statement(boolean mayHaveBlock) {
        Token keyword = tokens.remove();
        if (!KEYWORD.matcher(keyword.text()).matches()) {
            throw error(keyword, "expected a keyword such as Interface, not '" + keyword.text() + "'");
        }
        List<String> values = values();
        List<Statement> block = new ArrayList<>();
        if (mayHaveBlock && nextIs("{")) {
            Token opening = tokens.remove();
            if (keyword.text().matches("Hna[46]")) {
                block.addAll(networks(keyword.text()));
            }
            while (!nextIs("}")) {
                if (tokens.isEmpty() || nextIs("{")) {
                    throw error(opening, "this brace is never closed");
                }
                block.add(statement(false));
            }
            tokens.remove();
        }
        return new Statement(keyword.line(), keyword.text(), values, block);
    }

    /** Reads the networks of an HNA block, which have no keywords of their own, and gives each the block's. */
    private List<Statement> networks(String keyword) {
        List<Statement> networks = new ArrayList<>();
        while (nextIsValue()) {
            int line = tokens.element().line();
            List<String> words = new ArrayList<>(List.of(value()));
            if (!words.get(0).matches(".*/.+") && nextIsValue()) {
                words.add(value());
            }
            if (words.get(words.size() - 1).equals("/") && nextIsValue()) {
                words.add(value());
            }
            networks.add(new Statement(line, keyword, words, List.of()));
        }
        return networks;
    }

    private List<String> values() {
        List<String> values = new ArrayList<>();
        while (nextIsValue()) {
            values.add(value());
        }
        return values;
    }

    private String value() {
        return tokens.remove().text().replace("\"", "");
    }

    private boolean nextIsValue() {
        return !tokens.isEmpty()
                && !nextIs("{")
                && !nextIs("}")
                && !KEYWORD.matcher(tokens.element().text()).matches();
    }

    private boolean nextIs(String text) {
        return !tokens.isEmpty() && tokens.element().text().equals(text);
    }

    private OperatorError error(Token at, String message) {
        return new OperatorError(name + ":" + at.line() + ": " + message);
    }
}
