package jolsrd.daemon.olsrd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jolsrd.daemon.error.OperatorError;

/** Reads the syntax of olsrd.conf, in which line ends mean nothing and each keyword begins with a capital letter. */
public final class OlsrdConf {
    private static final Pattern TOKEN = Pattern.compile("#.*|\"[^\"]*\"?|[{}]|[^\\s\\h{}\"#]+");
    private static final Pattern KEYWORD = Pattern.compile("[A-Z][A-Za-z0-9]*");

    private record Token(int line, String text) {}

    private final String name;
    private final Deque<Token> tokens = new ArrayDeque<>();

    private OlsrdConf(String name) {
        this.name = name;
    }

    /** Parses the text of an olsrd.conf. {@code name} is the file's name, for error messages. */
    public static List<Statement> parse(String name, String text) {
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
            values.addAll(values()); // an HNA block holds only values, and no statements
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

    private List<String> values() {
        List<String> values = new ArrayList<>();
        while (!tokens.isEmpty()
                && !nextIs("{")
                && !nextIs("}")
                && !KEYWORD.matcher(tokens.element().text()).matches()) {
            values.add(tokens.remove().text().replace("\"", ""));
        }
        return values;
    }

    private boolean nextIs(String text) {
        return !tokens.isEmpty() && tokens.element().text().equals(text);
    }

    private OperatorError error(Token at, String message) {
        return new OperatorError(name + ":" + at.line() + ": " + message);
    }
}
