package jolsrd.daemon.info;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jolsrd.daemon.report.Report;
import jolsrd.daemon.show.StateSource;
import jolsrd.daemon.web.Content;
import jolsrd.daemon.web.Site;
import jolsrd.message.Family;

/**
 * Builds the replies of one plugin. Its paths name a family and sections in a fixed form, so that requests which mean
 * the same share one cached reply.
 */
record InfoSite(InfoFormat format, StateSource daemon, Supplier<Envelope> envelope) implements Site {
    static String pathOf(Family family, Set<Section> sections) {
        return family.name() + sections.stream().map(each -> "/" + each.name()).collect(Collectors.joining());
    }

    @Override
    public Optional<Content> get(String path, Map<String, String> parameters) throws InterruptedException {
        List<String> names = List.of(path.split("/"));
        Family family = Family.valueOf(names.get(0));
        Set<Section> sections =
                EnumSet.copyOf(names.stream().skip(1).map(Section::valueOf).toList());
        NodeTables node = daemon.read(state -> new NodeTables(state, family, sections));
        Report reply = sections.contains(Section.OLSRD_CONF)
                ? new OlsrdConfText(node)
                : format.reply(envelope.get(), node, sections);
        return Optional.of(Content.of(format.contentType(), reply));
    }
}
