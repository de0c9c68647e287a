package jolsrd.daemon.dns;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.dns.DatagramDnsQuery;
import io.netty.handler.codec.dns.DatagramDnsResponse;
import io.netty.handler.codec.dns.DnsOpCode;
import io.netty.handler.codec.dns.DnsQuestion;
import io.netty.handler.codec.dns.DnsResponseCode;
import io.netty.handler.codec.dns.DnsSection;
import java.time.Duration;
import jolsrd.core.time.Time;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.host.Clocks;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.NameDirectory;
import jolsrd.daemon.show.StateSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns each query into a response. It keeps a copy of the names, so that queries cannot load the protocol thread. */
final class QueryHandler extends SimpleChannelInboundHandler<DatagramDnsQuery> {
    private static final Logger LOG = LoggerFactory.getLogger(QueryHandler.class);
    private static final Duration COPY_LIFETIME = Duration.ofSeconds(1);

    private final StateSource daemon;
    private final String suffix;
    private @Nullable MeshZone zone;
    private Time zoneExpiry = Time.EXPIRED;

    QueryHandler(StateSource daemon, String suffix) {
        super(DatagramDnsQuery.class);
        this.daemon = daemon;
        this.suffix = suffix;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramDnsQuery query) throws InterruptedException {
        if (!context.channel().isWritable()) {
            return; // the client will ask again
        }
        DatagramDnsResponse response = new DatagramDnsResponse(null, query.sender(), query.id(), query.opCode());
        response.setRecursionDesired(query.isRecursionDesired());
        if (!query.opCode().equals(DnsOpCode.QUERY)) {
            response.setCode(DnsResponseCode.NOTIMP);
        } else if (query.count(DnsSection.QUESTION) != 1) {
            response.setCode(DnsResponseCode.FORMERR);
        } else {
            answer(query.recordAt(DnsSection.QUESTION), response);
        }
        context.writeAndFlush(response).addListener(result -> {
            if (!result.isSuccess()) {
                LOG.debug("cannot send a DNS response: {}", result.cause().getMessage());
            }
        });
    }

    private void answer(DnsQuestion question, DatagramDnsResponse response) throws InterruptedException {
        response.addRecord(DnsSection.QUESTION, question);
        try {
            MeshZone.Answer answer = currentZone().answer(question);
            response.setCode(answer.code()).setAuthoritativeAnswer(!answer.equals(MeshZone.Answer.REFUSED));
            answer.records().forEach(each -> response.addRecord(DnsSection.ANSWER, each));
        } catch (OperatorError protocolThreadIsSilent) {
            response.setCode(DnsResponseCode.SERVFAIL);
        }
    }

    private MeshZone currentZone() throws InterruptedException {
        if (zone == null || Clocks.now().isAfter(zoneExpiry)) {
            zone = new MeshZone(new NameDirectory(daemon.read(DaemonState::names)), suffix);
            zoneExpiry = Clocks.now().plus(COPY_LIFETIME);
        }
        return zone;
    }

    /** Anyone may send us rubbish, so it must not fill the log. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("ignored a DNS query: {}", cause.toString());
    }
}
