package jolsrd.message;

import java.util.List;

/**
 * What another node needs in order to open a tunnel to this one.
 *
 * @param home the main address from which its address inside tunnels derives
 * @param keyIds name its mesh keys, so that both ends can choose the same
 * @param endpoints where it may be reached, the address that the Internet sees first; none while its uplink is down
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
