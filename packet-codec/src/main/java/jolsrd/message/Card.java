package jolsrd.message;

import java.util.List;

/**
 * A node's WireGuard public key and Internet endpoints: everything that another node needs in order to open a tunnel to
 * it. Cards are sent in {@link InternetAccess} messages and {@link Contact} datagrams.
 *
 * @param publicKey the node's WireGuard public key
 * @param home the node's main address, from which its address inside tunnels is derived
 * @param keyIds the identifiers of the node's mesh keys, so that both ends of a tunnel can choose the same key
 * @param endpoints where the node can be reached, starting with its address as seen from the Internet; empty while its
 *     uplink is down
 */
public record Card(Bytes publicKey, Address home, List<Integer> keyIds, List<Endpoint> endpoints) {
    public static final int KEY_BYTES = 32;
    public static final int MOST_ENDPOINTS = 8;

    public Card {
        keyIds = List.copyOf(keyIds);
        endpoints = List.copyOf(endpoints);
        Fields.require("number of keys", keyIds.size(), Seal.MOST_MACS);
        Fields.require("number of endpoints", endpoints.size(), MOST_ENDPOINTS);
        if (publicKey.size() != KEY_BYTES) {
            throw new IllegalArgumentException("a public key has " + KEY_BYTES + " bytes");
        }
    }

    public boolean isOnline() {
        return !endpoints.isEmpty();
    }

    /** Returns a copy of this card with other endpoints. */
    public Card at(List<Endpoint> others) {
        return new Card(publicKey, home, keyIds, others);
    }

    public int size() {
        return KEY_BYTES
                + Integer.BYTES * (1 + keyIds.size())
                + new Endpoint(home, 0).size()
                + endpoints.stream().mapToInt(Endpoint::size).sum();
    }
}
