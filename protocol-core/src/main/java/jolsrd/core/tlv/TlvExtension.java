package jolsrd.core.tlv;

import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.Measurement;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.time.ChangeLevel;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tc;
import jolsrd.message.Tlvs;

/** Adds values to the companions of HELLOs and TCs, and reads other nodes'. Long messages come part by part. */
public interface TlvExtension {
    default void describeHello(InterfaceId on, Hello part, Tlvs.Builder out) {}

    /** A TC is about to be described, which brings news of this weight. */
    default void tcLeaves(ChangeLevel change) {}

    default void describeTc(Tc part, Tlvs.Builder out) {}

    /** Anything that compares by value, and whose change is worth a HELLO at once. */
    default Object helloContent() {
        return "";
    }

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

    default Stream<Measurement> measurements() {
        return Stream.empty();
    }
}
