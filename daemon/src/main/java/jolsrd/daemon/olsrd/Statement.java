package jolsrd.daemon.olsrd;

import java.util.List;

/** A keyword of olsrd.conf with its values, and with the statements between its braces if it has any. */
public record Statement(int line, String keyword, List<String> values, List<Statement> block) {
    String value() {
        if (values.size() != 1) {
            throw new IllegalArgumentException("it should have one value");
        }
        return values.get(0);
    }

    @Override
    public String toString() {
        return (keyword + " " + String.join(" ", values)).strip();
    }
}
