package jolsrd.core.tlv;

import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/**
 * Adds values to the companions of our HELLOs and TCs, and reads the values in other nodes' companions. If a long
 * message is split, the methods are called once for each part.
 */
public interface TlvExtension extends RouterExtension {
    default void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {}

    default void writeTcTlvs(Tc part, Tlvs.Builder out) {}

    /** Is called when a HELLO has arrived, before its companion, if any, is processed. */
    default void helloArrived(Link link) {}

    /** Receives a HELLO with its companion's values. The values are empty if the neighbor sends no companions. */
    default void readHelloTlvs(Link link, Hello part, Tlvs values) {}

    /** Receives a TC with its companion's values. The values are empty if the originator sends no companions. */
    default void readTcTlvs(Address originator, Tc part, Tlvs values) {}

    /**
     * Returns the bytes that this extension adds to a HELLO's companion for each listed address, beyond the five bytes
     * for which there is always room.
     */
    default int extraBytesPerLink() {
        return 0;
    }
}
