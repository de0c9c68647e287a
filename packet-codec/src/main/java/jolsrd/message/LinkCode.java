package jolsrd.message;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A link type and a neighbor type in one byte (RFC 3626 §6.1.1). */
public record LinkCode(LinkType link, NeighborType neighbor) {
    private static final Map<Integer, LinkCode> VALID = Stream.of(LinkType.values())
            .flatMap(link -> Stream.of(NeighborType.values()).map(neighbor -> new LinkCode(link, neighbor)))
            .filter(LinkCode::isValid)
            .collect(Collectors.toUnmodifiableMap(LinkCode::code, code -> code));

    /** Decodes a link code. Returns empty if it is unknown or contradictory; its links must then be discarded. */
    public static Optional<LinkCode> of(int code) {
        return Optional.ofNullable(VALID.get(code));
    }

    private boolean isValid() {
        return link != LinkType.SYMMETRIC || neighbor != NeighborType.NOT_NEIGHBOR;
    }

    public int code() {
        return neighbor.code() << 2 | link.code();
    }
}
