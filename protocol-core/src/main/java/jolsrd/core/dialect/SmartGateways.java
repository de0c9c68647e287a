package jolsrd.core.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jolsrd.message.Hna;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.Vtime;

/**
 * Reads the HNA entries of olsrd's SmartGateway feature, which encodes flags and speeds in the netmask of the Internet
 * prefix. We treat such an entry as an ordinary announcement of that prefix.
 */
public final class SmartGateways {
    private static final List<Prefix> INTERNET = List.of(Prefix.parse("0.0.0.0/0"), Prefix.parse("2000::/3"));
    private static final int HAS_SPEEDS = 1;

    private SmartGateways() {}

    /**
     * Translates an HNA into two standard HNA messages: one with the networks that it announces, and one with those
     * that it withdraws. Any other message is returned unchanged.
     */
    public static List<Message> toStandardHnas(Message message) {
        if (!(message.body() instanceof Hna hna)) {
            return List.of(message);
        }
        List<Hna.Entry> announced = new ArrayList<>();
        List<Hna.Entry> withdrawn = new ArrayList<>();
        for (Hna.Entry entry : hna.entries()) {
            Prefix internet = INTERNET.stream()
                    .filter(prefix -> isSmartGatewayEntry(entry, prefix))
                    .findFirst()
                    .orElse(null);
            if (internet == null) {
                announced.add(entry);
            } else {
                byte[] data = smartGatewayBytes(entry, internet);
                boolean hasStopped = (data[1] & HAS_SPEEDS) != 0 && data[2] == 0 && data[3] == 0;
                (hasStopped ? withdrawn : announced).add(Hna.Entry.of(internet));
            }
        }
        return List.of(
                hnaMessage(message, message.validity(), announced), hnaMessage(message, Vtime.SHORTEST, withdrawn));
    }

    private static boolean isSmartGatewayEntry(Hna.Entry entry, Prefix internet) {
        return entry.network().equals(internet.network())
                && entry.netmask().leadingOnes() == internet.length()
                && smartGatewayBytes(entry, internet)[0] == 0
                && smartGatewayBytes(entry, internet)[1] != 0;
    }

    /**
     * Returns the four SmartGateway bytes of the netmask: a zero, the flags and two speeds. They begin at the first
     * byte that lies wholly outside the prefix.
     */
    private static byte[] smartGatewayBytes(Hna.Entry entry, Prefix internet) {
        int start = (internet.length() + 7) / 8;
        return Arrays.copyOfRange(entry.netmask().bytes(), start, start + 4);
    }

    private static Message hnaMessage(Message message, Vtime validity, List<Hna.Entry> entries) {
        return new Message(
                validity,
                message.originator(),
                message.ttl(),
                message.hopCount(),
                message.sequence(),
                new Hna(entries));
    }
}
