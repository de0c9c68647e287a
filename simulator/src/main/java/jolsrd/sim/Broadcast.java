package jolsrd.sim;

import jolsrd.core.time.Time;
import jolsrd.message.Packet;

/** One transmission of an OLSR packet, with the packet as its receivers decode it. */
public record Broadcast(Time time, Radio sender, Packet packet) {
    /** Returns the size of the packet, including the IP and UDP headers. */
    public int bytes() {
        return packet.size() + sender.local().address().family().transportBytes();
    }
}
