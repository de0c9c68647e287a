package jolsrd.daemon.show;

import java.io.IOException;
import java.io.Writer;
import jolsrd.daemon.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Tables;

/** A request for one view, as it travels over the control socket. */
public record ShowRequest(View view, boolean json) {
    public static ShowRequest parse(String line) {
        String[] words = line.split(" ", -1);
        if (words.length != 3 || !words[0].equals("show")) {
            throw new OperatorError("the daemon does not know this request; is it older than the command?");
        }
        return new ShowRequest(View.named(words[1]), words[2].equals("json"));
    }

    public String line() {
        return "show " + view + (json ? " json" : " text");
    }

    public void render(Fields fields, Writer out) throws IOException {
        if (json) {
            Json.write(fields, out);
        } else {
            Tables.write(fields, out);
        }
    }
}
