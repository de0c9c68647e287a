package jolsrd.codec;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Body;
import jolsrd.message.Challenges;
import jolsrd.message.ClusterTc;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.GeoTc;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.InternetAccess;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Packet;
import jolsrd.message.QualityWord;
import jolsrd.message.Seal;
import jolsrd.message.Tc;
import jolsrd.message.Unknown;
import jolsrd.message.Update;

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
            writeHeader(message, out);
            writeBody(message.body(), message.originator().family(), out);
        }
        return out.array();
    }

    private static void writeHeader(Message message, ByteBuffer out) {
        out.put((byte) message.body().type())
                .put((byte) message.validity().code())
                .putShort((short) message.size());
        message.originator().write(out);
        out.put((byte) message.ttl()).put((byte) message.hopCount()).putShort((short)
                message.sequence().value());
    }

    private static void writeBody(Body body, Family family, ByteBuffer out) {
        if (body instanceof Hello hello) {
            writeHello(hello, Collections.emptyIterator(), out);
        } else if (body instanceof LqHello lq) {
            writeHello(lq.hello(), lq.words().iterator(), out);
        } else if (body instanceof Tc tc) {
            writeTc(tc, Collections.emptyIterator(), out);
        } else if (body instanceof LqTc lq) {
            writeTc(lq.tc(), lq.words().iterator(), out);
        } else if (body instanceof Companion companion) {
            out.putInt(Companion.MAGIC)
                    .putShort((short) companion.ansn().value())
                    .putShort((short) companion.fingerprint());
            companion.tlvs().bytes().write(out);
        } else if (body instanceof Seal seal) {
            out.putInt(Companion.MAGIC)
                    .put((byte) (seal.required() ? 1 : 0))
                    .put((byte) seal.macs())
                    .putShort((short) 0);
            out.putLong(seal.index().bits()).putInt(seal.counter()).put(new byte[seal.macs() * Seal.MAC_BYTES]);
        } else if (body instanceof Challenges challenges) {
            out.putInt(Companion.MAGIC);
            for (Challenges.Entry entry : challenges.entries()) {
                entry.to().write(out.putInt(entry.isReply() ? 1 : 0));
                out.putLong(entry.nonce().bits());
            }
        } else if (body instanceof InternetAccess access) {
            out.put(CardCodec.encode(access, family));
        } else if (body instanceof ClusterTc tc) {
            writeClusterTc(tc, out);
        } else if (body instanceof GeoTc tc) {
            writeGeoTc(tc, out);
        } else if (body instanceof Update update) {
            UpdateCodec.encode(update, family, out);
        } else if (body instanceof Mid mid) {
            writeAddresses(mid.interfaces(), Collections.emptyIterator(), out);
        } else if (body instanceof Hna hna) {
            for (Hna.Entry entry : hna.entries()) {
                entry.network().write(out);
                entry.netmask().write(out);
            }
        } else {
            ((Unknown) body).content().write(out);
        }
    }

    @SuppressWarnings("EnumOrdinal") // the ordinal is the value on the wire
    private static void writeClusterTc(ClusterTc tc, ByteBuffer out) {
        out.putInt(Companion.MAGIC).putShort((short) tc.ansn().value()).putShort((short) 0);
        for (ClusterTc.Entry entry : tc.entries()) {
            out.put((byte) entry.kind().ordinal())
                    .put((byte) ((entry.backbone() ? 1 : 0) | (entry.oneWay() ? 2 : 0)))
                    .putShort((short) entry.value());
            entry.from().write(out);
            entry.to().write(out);
        }
    }

    private static void writeGeoTc(GeoTc tc, ByteBuffer out) {
        out.putInt(Companion.MAGIC).putShort((short) tc.ansn().value()).putShort((short) 0);
        for (GeoTc.Row row : tc.rows()) {
            List.of(row.relay(), row.source(), row.sink()).forEach(address -> address.write(out));
            out.putInt(row.hops()).putShort((short) row.costSoFar()).putShort((short) row.totalCost());
        }
    }

    private static void writeTc(Tc tc, Iterator<QualityWord> words, ByteBuffer out) {
        out.putShort((short) tc.ansn().value()).putShort((short) tc.reserved());
        writeAddresses(tc.neighbors(), words, out);
    }

    private static void writeHello(Hello hello, Iterator<QualityWord> words, ByteBuffer out) {
        out.putShort((short) 0).put((byte) hello.interval().code()).put((byte)
                hello.willingness().value());
        for (Hello.Block block : hello.blocks()) {
            int start = out.position();
            out.put((byte) block.code().code()).put((byte) 0).putShort((short) 0);
            writeAddresses(block.addresses(), words, out);
            out.putShort(start + 2, (short) (out.position() - start));
        }
    }

    private static void writeAddresses(List<Address> addresses, Iterator<QualityWord> words, ByteBuffer out) {
        for (Address address : addresses) {
            address.write(out);
            if (words.hasNext()) {
                out.putInt(words.next().bits());
            }
        }
    }
}
