package jolsrd.codec;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jolsrd.message.Address;
import jolsrd.message.Companion;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.message.Update;

/**
 * Encodes and decodes the body of an ERBOR {@link Update}. Encoding writes the magic value, but decoding expects the
 * caller to have read it.
 */
final class UpdateCodec {
    private UpdateCodec() {}

    static Update decode(Family family, ByteBuffer in) throws Malformed {
        if (in.remaining() < Update.FIXED_BYTES - Integer.BYTES) {
            throw new Malformed(Defect.BAD_BODY_SIZE);
        }
        int epoch = in.getInt();
        int from = in.getInt();
        int to = in.getInt();
        int flags = in.get();
        int requestCount = Byte.toUnsignedInt(in.get());
        int rowCount = in.getChar();
        if (in.remaining()
                != ((requestCount * Update.Request.size(family) + rowCount * Update.Row.size(family) + 3) & ~3)) {
            throw new Malformed(Defect.BAD_BODY_SIZE);
        }
        List<Update.Request> requests = Stream.generate(() -> new Update.Request(Address.read(family, in), in.getInt()))
                .limit(requestCount)
                .toList();
        List<Update.Row> rows = new ArrayList<>(rowCount);
        while (rows.size() < rowCount) {
            Address network = Address.read(family, in);
            int length = Byte.toUnsignedInt(in.get());
            if (length > family.addressBits() || !network.truncated(length).equals(network)) {
                throw new Malformed(Defect.BAD_ROW);
            }
            rows.add(new Update.Row(new Prefix(network, length), Byte.toUnsignedInt(in.get())));
        }
        return new Update(epoch, from, to, (flags & 1) != 0, (flags & 2) != 0, requests, rows);
    }

    static void encode(Update update, Family family, ByteBuffer out) {
        int end = out.position() + update.size(family);
        out.putInt(Companion.MAGIC).putInt(update.epoch()).putInt(update.from()).putInt(update.to());
        out.put((byte) ((update.isLatest() ? 1 : 0) | (update.namesAllRelays() ? 2 : 0)))
                .put((byte) update.requests().size())
                .putChar((char) update.rows().size());
        for (Update.Request request : update.requests()) {
            request.of().write(out);
            out.putInt(request.have());
        }
        for (Update.Row row : update.rows()) {
            row.destination().network().write(out);
            out.put((byte) row.destination().length()).put((byte) row.hops());
        }
        out.position(end);
    }
}
