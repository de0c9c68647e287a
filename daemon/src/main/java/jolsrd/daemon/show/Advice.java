package jolsrd.daemon.show;

import jolsrd.core.Problem;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Fields;

/** What to tell an operator about a problem, in the log and in {@code show}. */
public final class Advice {
    private Advice() {}

    /** Returns the advice, worded as the rest of a sentence that begins with the problem's address. */
    public static String forProblem(Problem problem, Configuration ours) {
        return switch (problem.kind()) {
            case OTHER_DIALECT ->
                ours.get(Settings.DIALECT) == DialectName.RFC3626
                        ? "speaks olsrd's link-quality dialect; to join it, set dialect = \"olsrd-lq\" on every"
                                + " jolsrd node"
                        : "speaks plain RFC 3626; set dialect = \"olsrd-lq\" there (in olsrd, LinkQualityLevel 2),"
                                + " or \"rfc3626\" here";
            case OTHER_ENCODING ->
                "uses the other link-quality algorithm; to join it, set lq-algorithm = \""
                        + (ours.get(Settings.LQ_ALGORITHM) == LqAlgorithm.ETX_FF ? "etx-ffeth" : "etx-ff") + "\"";
            case ONE_WAY ->
                "is heard but does not hear us; check that its firewall admits UDP port " + ours.get(Settings.PORT)
                        + ", " + "that its Wi-Fi power saving is off, and our transmit power";
            case OTHER_PROTOCOL ->
                "runs another protocol; set protocol = \"" + Fields.nameOf(ours.get(Settings.PROTOCOL))
                        + "\" there, or the same as there on this node";
            case OTHER_KEY -> "signs with another key; if it belongs to this mesh, give it a copy of our key file";
            case NO_KEY -> "does not sign its packets; if it belongs to this mesh, set key-file there";
            case KEY_NEEDED -> "accepts only signed packets; to join it, set key-file to a copy of its key file";
            case DUPLICATE_ADDRESS -> "is the address of two nodes; give one of them another";
        };
    }
}
