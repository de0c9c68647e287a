package jolsrd.core.ext.delay;

import java.nio.ByteBuffer;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.Measurement;
import jolsrd.core.metric.LinkMeasurement;
import jolsrd.core.metric.LinkSensor;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.PerLinkState;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Address;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Measures the delay of our links with the timestamps and echoes in HELLOs. These are written just before a HELLO is
 * sent, after any jitter.
 */
public final class DelaySensor implements TlvExtension, LinkSensor {
    private static final int ECHO_BYTES = 8;

    /** The delay assumed for a new link, and for a link to a neighbor that does not echo our timestamps. */
    private static final double ASSUMED_MILLIS = 10;

    private final Repositories sets;
    private final PerLinkState<DelayEstimate> estimates;

    public DelaySensor(Repositories sets) {
        this.sets = sets;
        this.estimates = new PerLinkState<>(sets.links(), link -> new DelayEstimate());
    }

    private long nowMicros() {
        return sets.node().clock().now().nanos() / 1000;
    }

    @Override
    public int extraBytesPerLink() {
        return ECHO_BYTES;
    }

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        out.add(TlvType.TIMESTAMP, Integer.BYTES).putInt((int) nowMicros());
        ByteBuffer echoes =
                out.add(TlvType.TIMESTAMP_ECHOES, ECHO_BYTES * part.addresses().size());
        for (Address listed : part.addresses()) {
            Link link = sets.links().find(on, listed);
            (link == null ? new DelayEstimate() : estimates.of(link)).writeEcho(nowMicros(), echoes);
        }
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        DelayEstimate estimate = estimates.of(link);
        values.find(TlvType.TIMESTAMP, Integer.BYTES)
                .ifPresent(stamp -> estimate.timestampReceived(stamp.getInt(), nowMicros()));
        sets.positionOfLinkIn(part, link)
                .ifPresent(index -> values.find(TlvType.TIMESTAMP_ECHOES, (index + 1) * ECHO_BYTES)
                        .map(echoes -> echoes.position(index * ECHO_BYTES))
                        .ifPresent(echo -> estimate.echoReceived(echo.getInt(), echo.getInt(), nowMicros())));
    }

    @Override
    public LinkMeasurement addTo(Link link, LinkMeasurement measurement) {
        return measurement.withMillis(estimates.of(link).millis().orElse(ASSUMED_MILLIS));
    }

    @Override
    public Stream<Measurement> measurements() {
        return sets.links().all().stream().map(link -> {
            OptionalDouble millis = estimates.of(link).millis();
            return new Measurement(
                    link.address(),
                    Measurement.Quantity.DELAY_MS,
                    millis.orElse(ASSUMED_MILLIS),
                    millis.isPresent() ? Measurement.Source.TIMESTAMPS : Measurement.Source.ASSUMED);
        });
    }
}
