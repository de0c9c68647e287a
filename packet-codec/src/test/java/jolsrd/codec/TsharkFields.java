package jolsrd.codec;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jolsrd.message.Body;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.Hna;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Mid;
import jolsrd.message.Packet;
import jolsrd.message.QualityWord;
import jolsrd.message.Tc;
import jolsrd.message.Vtime;

/** Lists a packet's fields with the names and formats that tshark's OLSR dissector uses. */
public final class TsharkFields {
    private final Map<String, String> fields = new TreeMap<>();
    private final Family family;
    private final String familySuffix;

    private TsharkFields(Family family) {
        this.family = family;
        this.familySuffix = family == Family.IPV6 ? "6" : "";
    }

    public static Map<String, String> of(Family family, Packet packet) {
        TsharkFields out = new TsharkFields(family);
        out.add("packet_len", packet.size());
        out.add("packet_seq_num", packet.sequence());
        packet.messages().forEach(out::addMessage);
        return out.fields;
    }

    private void addMessage(Message message) {
        add("message_type", message.body().type());
        add("message_size", message.size());
        add("origin" + familySuffix + "_addr", message.originator());
        add("message_seq_num", message.sequence());
        add("ttl", message.ttl());
        add("hop_count", message.hopCount());
        add("vtime", seconds(message.validity()));
        Body body = message.body();
        List<QualityWord> words = List.of();
        if (body instanceof LqHello lq) {
            body = lq.hello();
            words = lq.words();
        } else if (body instanceof LqTc lq) {
            body = lq.tc();
            words = lq.words();
        }
        for (QualityWord word : words) {
            add("lq", word.bits() >>> 24);
            add("nlq", (word.bits() >>> 16) & 0xff);
        }
        if (body instanceof Hello hello) {
            add("htime", seconds(hello.interval()));
            add("willingness", hello.willingness().value());
            for (Hello.Block block : hello.blocks()) {
                add("link_type", block.code().code());
                add(
                        "link_message_size",
                        block.size(family)
                                + (words.isEmpty() ? 0 : 4 * block.addresses().size()));
                block.addresses().forEach(address -> add("neighbor" + familySuffix + "_addr", address));
            }
        } else if (body instanceof Tc tc) {
            add("ansn", tc.ansn());
            tc.neighbors().forEach(address -> add("neighbor" + familySuffix + "_addr", address));
        } else if (message.body() instanceof Mid mid) {
            mid.interfaces().forEach(address -> add("interface" + familySuffix + "_addr", address));
        } else if (message.body() instanceof Hna hna) {
            for (Hna.Entry entry : hna.entries()) {
                add("network" + familySuffix + "_addr", entry.network());
                add("netmask" + familySuffix, entry.netmask());
            }
        }
    }

    private static String seconds(Vtime time) {
        return BigDecimal.valueOf(time.duration().toNanos(), 9)
                .stripTrailingZeros()
                .toPlainString();
    }

    private void add(String name, Object value) {
        fields.merge("olsr." + name, value.toString(), (earlier, later) -> earlier + "," + later);
    }
}
