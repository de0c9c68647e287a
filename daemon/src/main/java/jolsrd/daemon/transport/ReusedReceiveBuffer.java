package jolsrd.daemon.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.util.UncheckedBooleanSupplier;

/**
 * Makes Netty read the datagrams of a batch one behind the other into a buffer that the next batch uses again.
 *
 * <p>Each read needs room for the largest datagram. Netty's pool would either reserve that much for every datagram of a
 * batch, or give its memory back after each batch and clear new memory for the next.
 */
final class ReusedReceiveBuffer extends DefaultMaxMessagesRecvByteBufAllocator {
    private static final int LARGEST_DATAGRAM = 1 << 16;
    private static final int ETHERNET_MTU = 1500;

    private final ByteBuf buffer;

    /** A batch ends sooner if its datagrams are unusually large. */
    ReusedReceiveBuffer(int datagramsPerBatch) {
        super(datagramsPerBatch);
        buffer = Unpooled.unreleasableBuffer(
                Unpooled.wrappedBuffer(new byte[datagramsPerBatch * ETHERNET_MTU + LARGEST_DATAGRAM]));
    }

    @Override
    public ExtendedHandle newHandle() {
        return new MaxMessageHandle() {
            @Override
            public ByteBuf allocate(ByteBufAllocator unused) {
                return buffer.slice(totalBytesRead(), LARGEST_DATAGRAM).clear();
            }

            @Override
            public boolean continueReading(UncheckedBooleanSupplier mayHaveMore) {
                return totalBytesRead() + LARGEST_DATAGRAM <= buffer.capacity() && super.continueReading(mayHaveMore);
            }

            @Override
            public int guess() {
                return LARGEST_DATAGRAM;
            }
        };
    }
}
