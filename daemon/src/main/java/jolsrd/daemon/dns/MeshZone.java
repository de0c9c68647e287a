package jolsrd.daemon.dns;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.dns.DefaultDnsPtrRecord;
import io.netty.handler.codec.dns.DefaultDnsRawRecord;
import io.netty.handler.codec.dns.DnsQuestion;
import io.netty.handler.codec.dns.DnsRecord;
import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.handler.codec.dns.DnsResponseCode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** Answers questions about the names in one domain and their addresses, and refuses all others. */
record MeshZone(NameDirectory directory, String suffix) {
    /** Nodes come and go, so resolvers should not keep an answer for long. */
    private static final int TTL_SECONDS = 10;

    /** The size to which a reply over UDP must keep (RFC 1035 §4.2.1), less its header. */
    private static final int REPLY_BYTES = 512 - 12;

    /** The bytes of an AAAA record besides its name. A question takes fewer. */
    private static final int RECORD_BYTES = 27;

    record Answer(DnsResponseCode code, List<DnsRecord> records) {
        static final Answer REFUSED = new Answer(DnsResponseCode.REFUSED, List.of());
    }

    Answer answer(DnsQuestion question) {
        String name = question.name().toLowerCase(Locale.ROOT);
        String domain = suffix + ".";
        if (question.dnsClass() != DnsRecord.CLASS_IN) {
            return Answer.REFUSED;
        } else if (name.equals(domain)) {
            return new Answer(DnsResponseCode.NOERROR, List.of());
        } else if (name.endsWith("." + domain)) {
            return forward(question, directory.addressesOf(name.substring(0, name.length() - domain.length() - 1)));
        }
        // An unknown address may be another server's to answer for, so we do not deny that it has a name.
        return ReverseNames.addressIn(name)
                .flatMap(directory::nameOf)
                .filter(host -> !host.matches(".*[^.]{64}.*")) // olsrd allows longer labels than DNS does
                .map(host -> reverse(question, host + "." + domain))
                .orElse(Answer.REFUSED);
    }

    /** A name that lacks the type asked for still exists. Denying it would hide its other type too (RFC 4074 §3). */
    private static Answer forward(DnsQuestion question, List<Address> addresses) {
        return new Answer(
                addresses.isEmpty() ? DnsResponseCode.NXDOMAIN : DnsResponseCode.NOERROR,
                addresses.stream()
                        .filter(address -> asksFor(question, typeOf(address)))
                        .limit(REPLY_BYTES / (question.name().length() + RECORD_BYTES) - 1)
                        .<DnsRecord>map(address -> new DefaultDnsRawRecord(
                                question.name(), typeOf(address), TTL_SECONDS, Unpooled.wrappedBuffer(address.bytes())))
                        .toList());
    }

    private static Answer reverse(DnsQuestion question, String host) {
        DnsRecord pointer = new DefaultDnsPtrRecord(question.name(), DnsRecord.CLASS_IN, TTL_SECONDS, host);
        return new Answer(
                DnsResponseCode.NOERROR,
                Optional.of(pointer).filter(each -> asksFor(question, DnsRecordType.PTR)).stream()
                        .toList());
    }

    private static boolean asksFor(DnsQuestion question, DnsRecordType type) {
        return question.type().equals(type) || question.type().equals(DnsRecordType.ANY);
    }

    private static DnsRecordType typeOf(Address address) {
        return address.family() == Family.IPV4 ? DnsRecordType.A : DnsRecordType.AAAA;
    }
}
