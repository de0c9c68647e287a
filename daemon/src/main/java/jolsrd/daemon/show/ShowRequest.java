package jolsrd.daemon.show;

import java.util.Locale;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Report;
import jolsrd.daemon.report.Tables;

/**
 * A request for one view, as it travels over the control socket.
 *
 * @param argument the address or the name to which a path leads; otherwise empty
 */
public record ShowRequest(View view, Format format, String argument) {
    /** The output format. {@code DOT}, for Graphviz, is available only for the topology. */
    public enum Format {
        TEXT,
        JSON,
        DOT
    }

    public ShowRequest {
        if (view == View.PATH) {
            PathView.checkTarget(argument);
        }
        if (view != View.PATH && !argument.isEmpty()) {
            throw new OperatorError("only 'show path' takes an address");
        }
        if (format == Format.DOT && view != View.TOPOLOGY) {
            throw new OperatorError("--dot goes with 'show topology'");
        }
    }

    public static ShowRequest parse(String line) {
        String[] words = line.split(" ", -1);
        if (!line.matches("show \\S+ (text|json|dot)( \\S+)?")) {
            throw new OperatorError("the daemon does not know this request; is it older than the command?");
        }
        return new ShowRequest(
                View.named(words[1]),
                Format.valueOf(words[2].toUpperCase(Locale.ROOT)),
                words.length > 3 ? words[3] : "");
    }

    public String toLine() {
        return ("show " + view + " " + Fields.nameOf(format) + " " + argument).strip();
    }

    public Report answer(StateSource source) throws InterruptedException {
        if (format == Format.DOT) {
            return source.read(Graphviz::capture).get();
        }
        Fields fields = view.read(source, argument);
        return format == Format.JSON ? out -> Json.write(fields, out) : out -> Tables.write(fields, out);
    }
}
