package jolsrd.core.ext.balance;

import java.nio.ByteBuffer;
import java.util.Optional;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * What a node tells the mesh of its load. Rates are in kbit/s.
 *
 * @param radio the usage of its busiest mesh interface
 * @param uplink the usage of its uplink, which counts only while it announces a default route
 * @param demand its own Internet traffic
 * @param chosenGateway the gateway that it has chosen for that traffic
 */
record LoadReport(boolean willingToForward, Usage radio, Usage uplink, int demand, Optional<Address> chosenGateway) {
    static int size(Family family) {
        return 1 + 5 * Integer.BYTES + family.addressBytes();
    }

    record Usage(int used, int rate) {
        Usage {
            used = Math.max(0, used);
            rate = Math.max(1, rate);
        }
    }

    void write(Family family, ByteBuffer out) {
        out.put((byte) (willingToForward ? 1 : 0))
                .putInt(radio.used)
                .putInt(radio.rate)
                .putInt(uplink.used)
                .putInt(uplink.rate)
                .putInt(demand);
        chosenGateway.orElse(new Address(family, 0, 0)).write(out);
    }

    static LoadReport read(Family family, ByteBuffer in) {
        return new LoadReport(
                (in.get() & 1) != 0,
                new Usage(in.getInt(), in.getInt()),
                new Usage(in.getInt(), in.getInt()),
                Math.max(0, in.getInt()),
                Optional.of(Address.read(family, in)).filter(Address::isRoutable));
    }
}
