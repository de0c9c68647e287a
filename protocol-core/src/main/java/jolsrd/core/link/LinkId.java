package jolsrd.core.link;

import jolsrd.core.InterfaceId;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a link by our interface and the address of the neighbor's interface. Our interface is needed because the
 * same address may be heard on several of our interfaces.
 */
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
