package jolsrd.core.seam;

import jolsrd.core.InterfaceId;
import jolsrd.core.link.Link;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/** Adds values to the companions of HELLOs and TCs, and reads other nodes'. Long messages come part by part. */
public interface Extension {
    default void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {}

    default void describeTc(Tc part, Tlvs.Builder out) {}

    /** With no values, the neighbor has stopped sending companions. */
    default void helloDescribed(Link link, Hello part, Tlvs values) {}

    /** With no values, the originator has stopped sending companions. */
    default void tcDescribed(Address originator, Tc part, Tlvs values) {}
}
