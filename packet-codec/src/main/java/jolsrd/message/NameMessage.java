package jolsrd.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads and writes the message of olsrd's nameservice plugin (docs/wire-format.md). The decoder delivers it as an
 * {@link Unknown} body, so that a relay passes on every byte, including those that mean nothing to us.
 */
public final class NameMessage {
    public static final int TYPE = MessageType.NAMES;

    /** The largest body that a node may originate. With a seal it still fits into a packet that olsrd accepts. */
    public static final int MOST_SENT_BYTES = 1400;

    /** olsrd can neither send nor receive a larger body. */
    public static final int MOST_READ_BYTES = 1500;

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 4;

    /** An entry's address field has this size in both families. */
    private static final int ADDRESS_BYTES = 16;

    private static final int ENTRY_HEADER_BYTES = 4 + ADDRESS_BYTES;

    /** olsrd reads a text up to a zero byte, and would lose a last text that needs no padding. */
    private static final int TRAILER_BYTES = 4;

    private static final int HOST = 0;
    private static final int DNS_SERVER = 1;
    private static final int SERVICE = 2;
    private static final int LOCATION = 3;

    private static final Pattern LOCATION_TEXT =
            Pattern.compile("(-?[0-9]{1,3}(?:\\.[0-9]{1,20})?),(-?[0-9]{1,3}(?:\\.[0-9]{1,20})?),([01])");

    /** The smallest angle that six decimals can express. It is 11 cm on the ground. */
    private static final double LEAST_DEGREES = 1e-6;

    private record Entry(int type, Optional<Address> address, String text) {
        byte[] textBytes() {
            return text.getBytes(StandardCharsets.UTF_8);
        }
    }

    private NameMessage() {}

    /**
     * Returns what a body announces. {@code refused} runs for each entry that is left out as invalid, and once if the
     * lengths are wrong. The result is empty if the body is of another type or version, or if nothing in it is valid.
     */
    public static Optional<Names> read(Family family, Body body, Runnable refused) {
        if (!(body instanceof Unknown unknown) || unknown.type() != TYPE) {
            return Optional.empty();
        }
        ByteBuffer in = unknown.content().view();
        if (in.remaining() < HEADER_BYTES || in.getChar() != VERSION) {
            return Optional.empty();
        }
        Optional<List<Entry>> entries = in.limit() > MOST_READ_BYTES ? Optional.empty() : readEntries(family, in);
        if (entries.isEmpty()) {
            refused.run();
        }
        return entries.flatMap(all -> namesIn(all, refused));
    }

    /** Goes by the count, because olsrd leaves leftover bytes after the last entry. */
    private static Optional<List<Entry>> readEntries(Family family, ByteBuffer in) {
        List<Entry> entries = new ArrayList<>();
        for (int left = in.getChar(); left > 0; left--) {
            if (in.remaining() < ENTRY_HEADER_BYTES) {
                return Optional.empty();
            }
            int type = in.getChar();
            int length = in.getChar();
            Address address = Address.read(family, in);
            in.position(in.position() + ADDRESS_BYTES - family.addressBytes());
            if (length > in.remaining()) {
                return Optional.empty();
            }
            byte[] text = new byte[length];
            in.get(text).position(Math.min(in.limit(), in.position() + padded(length) - length));
            entries.add(new Entry(type, Optional.of(address), new String(text, StandardCharsets.UTF_8)));
        }
        return Optional.of(entries);
    }

    private static Optional<Names> namesIn(List<Entry> entries, Runnable refused) {
        List<Names.Host> hosts = new ArrayList<>();
        List<Address> dnsServers = new ArrayList<>();
        List<Names.Service> services = new ArrayList<>();
        Optional<Names.Location> location = Optional.empty();
        boolean anyRefused = false;
        for (Entry entry : entries) {
            String text = entry.text();
            Address address = entry.address().orElseThrow();
            try {
                switch (entry.type()) {
                    case HOST -> hosts.add(new Names.Host(text, address));
                    case DNS_SERVER -> dnsServers.add(Names.requireRoutable(address));
                    case SERVICE -> services.add(new Names.Service(text));
                    case LOCATION -> location = Optional.of(readLocation(text, address));
                    default -> {} // olsrd also announces MAC addresses, for which we have no use
                }
            } catch (IllegalArgumentException e) {
                anyRefused = true;
                refused.run();
            }
        }
        Collections.reverse(hosts);
        Names names = new Names(distinct(hosts), distinct(dnsServers), distinct(services), location);
        return anyRefused && names.isEmpty() ? Optional.empty() : Optional.of(names);
    }

    private static <T> List<T> distinct(List<T> items) {
        return items.stream().distinct().toList();
    }

    private static Names.Location readLocation(String text, Address nextHop) {
        Matcher parts = LOCATION_TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a position");
        }
        return new Names.Location(
                Position.ofDegrees(Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2))),
                parts.group(3).equals("1"),
                Optional.of(nextHop).filter(Address::isRoutable));
    }

    public static Unknown write(Names names) {
        List<Entry> entries = new ArrayList<>();
        inSendingOrder(names.hosts())
                .forEach(host -> entries.add(new Entry(HOST, Optional.of(host.address()), host.name())));
        names.dnsServers().forEach(server -> entries.add(new Entry(DNS_SERVER, Optional.of(server), "")));
        names.services().forEach(service -> entries.add(new Entry(SERVICE, Optional.empty(), service.text())));
        names.location().ifPresent(place -> entries.add(new Entry(LOCATION, place.defaultNextHop(), textOf(place))));
        int size = entries.stream()
                .mapToInt(entry -> ENTRY_HEADER_BYTES + padded(entry.textBytes().length))
                .sum();
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + size + TRAILER_BYTES);
        out.putChar((char) VERSION).putChar((char) entries.size());
        for (Entry entry : entries) {
            int textStart = out.position() + ENTRY_HEADER_BYTES;
            byte[] text = entry.textBytes();
            out.putChar((char) entry.type()).putChar((char) text.length);
            entry.address().ifPresent(address -> address.write(out));
            out.put(textStart, text).position(textStart + padded(text.length));
        }
        return new Unknown(TYPE, Bytes.of(out.array()));
    }

    /**
     * Returns the hosts last to first, because olsrd takes the last name in a message for the node's own. But olsrd
     * also ignores a name if it already has a longer one that begins the same, so such a name is sent first as well.
     */
    private static List<Names.Host> inSendingOrder(List<Names.Host> hosts) {
        List<Names.Host> reversed = new ArrayList<>(hosts);
        Collections.reverse(reversed);
        Stream<Names.Host> hidden = IntStream.range(0, hosts.size())
                .filter(index -> beginsAnother(hosts.get(index).name(), hosts.subList(index + 1, hosts.size())))
                .mapToObj(hosts::get)
                .sorted(Comparator.comparingInt(host -> host.name().length()));
        return Stream.concat(hidden, reversed.stream()).toList();
    }

    private static boolean beginsAnother(String name, List<Names.Host> others) {
        return others.stream()
                .anyMatch(
                        other -> other.name().startsWith(name) && !other.name().equals(name));
    }

    /** Returns the latitude, the longitude and the gateway flag, as the message and the positions file have them. */
    public static String textOf(Names.Location place) {
        return String.format(
                Locale.ROOT,
                "%.6f,%.6f,%d",
                nonZero(place.position().north()),
                nonZero(place.position().east()),
                place.isGateway() ? 1 : 0);
    }

    /** olsrd ignores a position on the equator or the prime meridian. */
    private static double nonZero(double degrees) {
        return Math.abs(degrees) < LEAST_DEGREES ? LEAST_DEGREES : degrees;
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }
}
