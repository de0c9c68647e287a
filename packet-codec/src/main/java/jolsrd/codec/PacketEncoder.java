package jolsrd.codec;

import java.nio.ByteBuffer;
import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Packet;
import jolsrd.message.Tc;
import jolsrd.message.Unknown;

/** Writes packets as RFC 3626 lays them out. */
public final class PacketEncoder {
    private static final int MAX_PACKET_BYTES = 0xffff;

    private PacketEncoder() {}

    public static byte[] encode(Packet packet) {
        int size = packet.size();
        if (size > MAX_PACKET_BYTES) {
            throw new IllegalArgumentException("a packet of " + size + " bytes must be split first");
        }
        ByteBuffer out = ByteBuffer.allocate(size);
        out.putShort((short) size).putShort((short) packet.sequence().value());
        for (Message message : packet.messages()) {
            header(message, out);
            body(message.body(), message.originator().family(), out);
        }
        return out.array();
    }

    private static void header(Message message, ByteBuffer out) {
        out.put((byte) message.body().type())
                .put((byte) message.validity().code())
                .putShort((short) message.size());
        message.originator().write(out);
        out.put((byte) message.ttl()).put((byte) message.hopCount()).putShort((short)
                message.sequence().value());
    }

    private static void body(Body body, Family family, ByteBuffer out) {
        if (body instanceof Hello hello) {
            hello(hello, family, out);
        } else if (body instanceof Tc tc) {
            out.putShort((short) tc.ansn().value()).putShort((short) tc.reserved());
            addresses(tc.neighbors(), out);
        } else if (body instanceof Mid mid) {
            addresses(mid.interfaces(), out);
        } else if (body instanceof Hna hna) {
            for (Hna.Entry entry : hna.entries()) {
                entry.network().write(out);
                entry.netmask().write(out);
            }
        } else {
            ((Unknown) body).content().write(out);
        }
    }

    private static void hello(Hello hello, Family family, ByteBuffer out) {
        out.putShort((short) 0).put((byte) hello.interval().code()).put((byte)
                hello.willingness().value());
        for (Hello.Block block : hello.blocks()) {
            out.put((byte) block.code().code()).put((byte) 0).putShort((short) block.size(family));
            addresses(block.addresses(), out);
        }
    }

    private static void addresses(List<Address> addresses, ByteBuffer out) {
        for (Address address : addresses) {
            address.write(out);
        }
    }
}
