package jolsrd.core.metric;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.core.tlv.TlvType;
import jolsrd.message.Hello;
import jolsrd.message.Tlvs;

/**
 * Tells each neighbor what share of its packets we receive, and what penalty we add to its link. A list is left out of
 * the companion if all its values are the default: a perfect link, or no penalty.
 */
public record QualityReports(Repositories sets, LinkQualities qualities) implements TlvExtension {

    @Override
    public void writeHelloTlvs(InterfaceId on, Hello part, Tlvs.Builder out) {
        List<Optional<LinkMeasurement>> readings = part.addresses().stream()
                .map(listed -> sets.linkListedAs(on, listed).map(qualities::currentMeasurement))
                .toList();
        List<Integer> inbound = readings.stream()
                .map(each -> each.map(LinkMeasurement::inbound).orElse(LinkMeasurement.PERFECT))
                .toList();
        if (inbound.stream().anyMatch(quality -> quality < LinkMeasurement.PERFECT)) {
            ByteBuffer value = out.add(TlvType.QUALITIES, inbound.size());
            inbound.forEach(quality -> value.put(quality.byteValue()));
        }
        WireCost.write(
                out,
                TlvType.PENALTIES,
                readings.stream()
                        .map(each -> each.map(LinkMeasurement::ownPenalty).orElse(Cost.ZERO))
                        .toList(),
                Cost.ZERO);
    }

    @Override
    public void readHelloTlvs(Link link, Hello part, Tlvs values) {
        if (values.equals(Tlvs.NONE)) {
            qualities.clearNeighborReport(link);
            return;
        }
        sets.positionOfLinkIn(part, link)
                .ifPresent(index -> qualities.setNeighborReport(
                        link,
                        values.find(TlvType.QUALITIES, index + 1)
                                .map(list -> Math.max(1, Byte.toUnsignedInt(list.get(index))))
                                .orElse(LinkMeasurement.PERFECT),
                        values.find(TlvType.PENALTIES, (index + 1) * WireCost.BYTES)
                                .map(list -> WireCost.at(list, index))
                                .orElse(Cost.ZERO)));
    }
}
