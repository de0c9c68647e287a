package jolsrd.core.ext.adaptive;

import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Tells neighbors that we find the channel overloaded, and listens for the same from them. Only a node that carries
 * traffic sends probes and so sees the delay, but its idle neighbors share the channel and should hold back too.
 */
record OverloadReports(ChannelLoad load) implements TlvExtension {

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        if (load.isOverloaded()) {
            out.add(TlvType.OVERLOADED, 0);
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        if (!link.isTunnel() && values.find(TlvType.OVERLOADED).isPresent()) {
            load.overloadReported();
        }
    }
}
