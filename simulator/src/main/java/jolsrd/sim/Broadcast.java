package jolsrd.sim;

import jolsrd.core.time.Time;
import jolsrd.message.Packet;

/** One packet on the air, as its receivers decode it. */
public record Broadcast(Time time, Radio sender, Packet packet) {
    /** With IP and UDP headers. */
    public int bytes() {
        return packet.size() + sender.local().address().family().transportBytes();
    }
}
