package jolsrd.sim.field;

import java.util.List;
import jolsrd.message.Family;
import jolsrd.message.Message;
import jolsrd.message.Packet;
import jolsrd.message.Update;
import jolsrd.sim.Node;

/**
 * The baseline with which the thesis on ERBOR compares the protocol: the traffic that would result if each node
 * broadcast its whole routing table, in ERBOR's format, every three seconds. It is calculated from the sizes of the
 * current tables.
 *
 * @param sent the bytes that would be sent per node and second
 * @param processed the bytes that would be received and processed per node and second
 */
public record WholeTable(double sent, double processed) {
    private static final double INTERVAL_SECONDS = 3;
    private static final int ROW_BYTES_PER_PACKET = 1180;

    public static WholeTable of(List<Node> nodes) {
        double sent = 0;
        double processed = 0;
        for (Node node : nodes.stream().filter(Node::isRunning).toList()) {
            Family family = node.address().family();
            int rowBytes = (node.routes().size() + 1) * Update.Row.size(family);
            int headers =
                    family.transportBytes() + Packet.HEADER_BYTES + Message.headerBytes(family) + Update.FIXED_BYTES;
            double bytes = (rowBytes + Math.ceil((double) rowBytes / ROW_BYTES_PER_PACKET) * headers)
                    / INTERVAL_SECONDS
                    / nodes.size();
            sent += bytes;
            processed += bytes * node.radio().listeners().size();
        }
        return new WholeTable(sent, processed);
    }
}
