package jolsrd.core.link;

import jolsrd.core.InterfaceId;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/** Our interface and a neighbor's. Ours is part of it, since one address may be heard on several. */
public record LinkId(InterfaceId on, Address address) {

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkId that && on.equals(that.on) && address.equals(that.address);
    }

    @Override
    public int hashCode() {
        return 31 * on.hashCode() + address.hashCode();
    }
}
