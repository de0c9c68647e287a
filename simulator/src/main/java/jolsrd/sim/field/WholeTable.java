package jolsrd.sim.field;

import java.util.List;
import jolsrd.message.Family;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Update;
import jolsrd.sim.Node;

/**
 * The baseline of ERBOR's thesis: what the nodes would send and process if each broadcast its whole table, in ERBOR's
 * format, every three seconds. It is worked out from the tables as they stand, in bytes for each node and second.
 */
public record WholeTable(double sent, double processed) {
    private static final double SECONDS = 3;
    private static final int ROWS_ROOM = 1180;

    public static WholeTable of(List<Node> nodes) {
        double sent = 0;
        double processed = 0;
        for (Node node : nodes.stream().filter(Node::isRunning).toList()) {
            Family family = node.address().family();
            int rows = (node.routes().size() + 1) * Update.Row.size(family);
            int headers =
                    family.transportBytes() + Packet.HEADER_BYTES + Message.headerBytes(family) + Update.FIXED_BYTES;
            double bytes = (rows + Math.ceil((double) rows / ROWS_ROOM) * headers) / SECONDS / nodes.size();
            sent += bytes;
            processed += bytes * node.radio().listeners().size();
        }
        return new WholeTable(sent, processed);
    }
}
