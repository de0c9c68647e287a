package jolsrd.daemon.olsrd;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import jolsrd.message.Family;

/** Translates the options that say how the node speaks to its mesh. */
final class ProtocolOptions {
    private static final int MAX_MPR_COVERAGE = 16;

    private final Options options;
    private final Draft draft;
    private final Report report;

    ProtocolOptions(Options options, Draft draft, Report report) {
        this.options = options;
        this.draft = draft;
        this.report = report;
    }

    OlsrdMode translate() {
        Family family = family();
        Optional<String> algorithm = dialect();
        Consequence standardPort = Consequence.cutOff("The node uses port 698.");
        draft.setUnlessDefault("port", options.take("OlsrPort", "698", Statement::integer, standardPort), standardPort);
        Option<Boolean> hysteresis = options.take("UseHysteresis", "no", Statement::isYes);
        draft.setUnlessDefault("hysteresis", hysteresis, Consequence.of("A link is used as soon as it is heard."));
        relays(algorithm.isPresent());
        return new OlsrdMode(family, algorithm, hysteresis.value());
    }

    private Family family() {
        Option<String> version =
                options.take("IpVersion", "4", oneOf("4", "6"), Consequence.cutOff("The node routes only IPv4."));
        draft.set("address-families", "ipv" + version.value());
        return version.value().equals("4") ? Family.IPV4 : Family.IPV6;
    }

    /** Returns the link-quality algorithm, if there is one. */
    private Optional<String> dialect() {
        Consequence levelTwo = Consequence.cutOff("The node speaks as at level 2, which its mesh may not understand.");
        if (options.take("LinkQualityLevel", "2", oneOf("0", "2"), levelTwo)
                .value()
                .equals("0")) {
            draft.set("dialect", "rfc3626");
            draft.set("metric", "hops");
            options.ignore("LinkQualityAlgorithm", "LinkQualityFishEye");
            return Optional.empty();
        }
        draft.set("dialect", "olsrd-lq");
        Consequence etxFf = Consequence.cutOff("The node speaks etx_ff, and its mesh may misread its links.");
        Option<String> algorithm = options.take(
                "LinkQualityAlgorithm",
                "etx_ff",
                oneOf("etx_ff", "etx_float", "etx_fpm", "etx_ffeth", "etx_ffeth_nl80211"),
                etxFf);
        if (algorithm.value().startsWith("etx_ffeth")) {
            draft.set("lq-algorithm", "etx-ffeth", algorithm.source(), etxFf);
        } else {
            report.harmless(algorithm.source(), algorithm.value().equals("etx_ff") ? "" : "etx_ff speaks the same");
        }
        if (algorithm.value().endsWith("nl80211")) {
            report.loss(
                    algorithm.source(),
                    "The node uses etx_ffeth, so a link's bit rate and signal no longer add to its cost, and it may "
                            + "choose other paths than its neighbors expect.");
        }
        draft.setUnlessDefault(
                "fish-eye",
                options.take("LinkQualityFishEye", "1", given -> given.integer() > 0),
                Consequence.of("Every TC crosses the whole mesh."));
        return Optional.of(algorithm.value());
    }

    private void relays(boolean linkQuality) {
        Option<Integer> willingness = options.take("Willingness", "3", Statement::integer);
        draft.setUnlessDefault("willingness", willingness, Consequence.of("The node has the usual willingness, 3."));

        Option<Integer> coverage = options.take("MprCoverage", "7", Statement::integer);
        if (coverage.value() > MAX_MPR_COVERAGE) {
            report.loss(coverage.source(), "At most " + MAX_MPR_COVERAGE + " relays reach each two-hop neighbor.");
        }
        draft.setUnlessDefault(
                "mpr-coverage",
                Math.min(coverage.value(), MAX_MPR_COVERAGE),
                coverage.source(),
                Consequence.of("One relay reaches each two-hop neighbor."));

        Option<String> redundancy = options.take("TcRedundancy", "2", oneOf("0", "1", "2"));
        Consequence all = Consequence.of("TCs list all neighbors.");
        if (!redundancy.value().equals("2")) {
            draft.set("advertise", redundancy.value().equals("0") ? "selectors" : "relays", redundancy.source(), all);
        } else if (!linkQuality && willingness.value() == 0) {
            // Only here is our default another.
            draft.set("advertise", "all", redundancy.source(), all);
        } else {
            report.harmless(redundancy.source());
        }
    }

    private static Function<Statement, String> oneOf(String... choices) {
        return given -> Stream.of(choices)
                .filter(given::says)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("jolsrd knows only " + String.join(", ", choices)));
    }
}
