package jolsrd.daemon.olsrd;

import java.util.ArrayList;
import java.util.List;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** Translates txtinfo and jsoninfo, which share most of their parameters. */
final class InfoPlugins {
    private final OlsrdMode mode;
    private final Draft draft;
    private final Report report;

    InfoPlugins(OlsrdMode mode, Draft draft, Report report) {
        this.mode = mode;
        this.draft = draft;
        this.report = report;
    }

    void translate(Plugins plugins) {
        plugins.take("txtinfo").ifPresent(plugin -> {
            Options parameters = server("txtinfo", "2006", plugin);
            parameters.dropUnless("vtime", "no", "The tables have no VTime column, so the columns after it move.");
            parameters.reportUnknown();
        });
        plugins.take("jsoninfo").ifPresent(plugin -> {
            Options parameters = server("jsoninfo", "9090", plugin);
            parameters.dropUnless("pretty", "no", "A reply is one line, which breaks scripts that read it by lines.");
            parameters.dropUnless("uuidfile", "", "Replies have no uuid field.");
            parameters.reportUnknown();
        });
    }

    /** Translates the shared parameters, and returns the others. */
    private Options server(String name, String defaultPort, Plugin plugin) {
        Options parameters = Options.ofPlugin(plugin.parameters(), report);
        parameters.ignore("cachetimeout", "requesttimeout");
        parameters.dropUnless("httpheaders", "yes", "A request by HTTP gets a reply with headers.");

        int port = parameters.take("port", defaultPort, Statement::integer).value();
        Address address = parameters
                .take("listen", mode.anyAddress().toString(), given -> given.address(mode.family()))
                .value();
        List<Option<?>> clients = clients(parameters);
        Consequence closed = Consequence.of("The node does not answer as " + name + ".");
        // An empty list would let everyone in, so the port stays closed if a client is refused.
        if (clients.stream().allMatch(client -> draft.accepts(name + ".allow", client, closed))) {
            draft.setList(name + ".allow", clients, closed);
            String host = mode.family() == Family.IPV4 ? address.toString() : "[" + address + "]";
            draft.set(name + ".listen", host + ":" + port, plugin.source(), closed);
        }
        return parameters;
    }

    /** Returns who may connect, or nothing if everyone may. */
    private List<Option<?>> clients(Options parameters) {
        String loopback = mode.family() == Family.IPV4 ? "127.0.0.1" : "::1";
        Option<Address> accept = parameters.take("accept", loopback, given -> given.address(mode.family()));
        Option<Boolean> localhost = parameters.take("allowlocalhost", "no", Statement::isYes);
        Option<Boolean> ipv6Only = parameters.take("ipv6only", "no", Statement::isYes);
        boolean acceptsAll = accept.value().equals(mode.anyAddress());

        List<Option<?>> clients = new ArrayList<>(acceptsAll ? List.of() : List.of(accept));
        if (localhost.value() && !acceptsAll) {
            clients.add(new Option<>(localhost.source(), loopback));
        } else {
            report.harmless(localhost.source());
        }
        if (ipv6Only.value() && acceptsAll && mode.family() == Family.IPV6) {
            clients.add(new Option<>(ipv6Only.source(), "::/0"));
        } else {
            report.harmless(ipv6Only.source());
        }
        return clients;
    }
}
