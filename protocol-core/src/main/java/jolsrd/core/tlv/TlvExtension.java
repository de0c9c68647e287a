package jolsrd.core.tlv;

import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.router.RouterExtension;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/** Adds values to the companions of HELLOs and TCs, and reads other nodes'. Long messages come part by part. */
public interface TlvExtension extends RouterExtension {
    default void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {}

    default void describeTc(Tc part, Tlvs.Builder out) {}

    /** Before its companion, if it has one. */
    default void helloArrived(Link link) {}

    /** With no values, the neighbor sends no companions. */
    default void helloDescribed(Link link, Hello part, Tlvs values) {}

    /** With no values, the originator sends no companions. */
    default void tcDescribed(Address originator, Tc part, Tlvs values) {}

    /**
     * What it adds to a HELLO's companion for each listed address, beyond the five bytes that there is always room for.
     */
    default int moreBytesPerLink() {
        return 0;
    }
}
