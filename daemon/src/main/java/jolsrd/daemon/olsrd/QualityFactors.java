package jolsrd.daemon.olsrd;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.message.Address;

/** Works out the factor by which olsrd multiplies the quality of each link of an interface, from LinkQualityMult. */
final class QualityFactors {
    private static final String DEFAULT = "default";

    /** olsrd keeps a factor in units of 1/65536, and takes one that is zero for none. */
    private static final BigDecimal LEAST = BigDecimal.ONE.divide(BigDecimal.valueOf(65_536));

    private record Multiplier(String neighbor, Option<BigDecimal> factor) {
        boolean isZero() {
            return factor.value().compareTo(LEAST) < 0;
        }
    }

    private final OlsrdMode mode;
    private final Report report;

    QualityFactors(OlsrdMode mode, Report report) {
        this.mode = mode;
        this.report = report;
    }

    /** Returns the factors by the neighbor's address or "default", without those that change nothing. */
    Map<String, Option<String>> of(InterfaceGroup group) {
        // olsrd goes through the interface's own entries from last to first, and then through those of
        // InterfaceDefaults for other neighbors. It keeps the first default, and the last entry for a neighbor.
        List<Multiplier> all = read(group.own());
        Collections.reverse(all);
        Set<String> own = all.stream().map(Multiplier::neighbor).collect(Collectors.toSet());
        read(group.defaults()).stream()
                .filter(each -> !own.contains(each.neighbor()))
                .forEach(all::add);

        Map<String, Option<BigDecimal>> factors = new LinkedHashMap<>();
        Map<String, Statement> zeros = new LinkedHashMap<>();
        for (Multiplier each : all) {
            if (each.isZero()) {
                report.harmless(each.factor().source(), "to olsrd 0 is no factor, and blocks nothing");
            }
            if (!each.neighbor().equals(DEFAULT)) {
                zeros.remove(each.neighbor());
                factors.put(
                        each.neighbor(),
                        each.isZero() ? new Option<>(each.factor().source(), BigDecimal.ONE) : each.factor());
                if (each.isZero()) {
                    zeros.put(each.neighbor(), each.factor().source());
                }
            } else if (!each.isZero()) {
                factors.putIfAbsent(DEFAULT, each.factor());
                // A zero leaves its neighbor to the next default.
                zeros.forEach((neighbor, source) ->
                        factors.put(neighbor, new Option<>(source, each.factor().value())));
                zeros.clear();
            }
        }
        return withoutIdle(factors);
    }

    private static Map<String, Option<String>> withoutIdle(Map<String, Option<BigDecimal>> factors) {
        BigDecimal general =
                Optional.ofNullable(factors.get(DEFAULT)).map(Option::value).orElse(BigDecimal.ONE);
        Map<String, Option<String>> result = new LinkedHashMap<>();
        factors.forEach((neighbor, factor) -> {
            if (factor.value().compareTo(neighbor.equals(DEFAULT) ? BigDecimal.ONE : general) != 0) {
                String text = factor.value()
                        .setScale(6, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
                result.put(neighbor, new Option<>(factor.source(), text));
            }
        });
        return result;
    }

    private List<Multiplier> read(List<Statement> block) {
        return block.stream()
                .filter(each -> each.keyword().equals(InterfaceGroup.MULTIPLIER))
                .flatMap(each ->
                        report.read(each, this::multiplier, Consequence.of("It changes no link's cost.")).stream())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Multiplier multiplier(Statement given) {
        if (given.values().size() != 2) {
            throw new IllegalArgumentException("It should have an address or 'default', and a factor");
        }
        BigDecimal factor = given.with(given.values().get(1)).decimal();
        if (factor.signum() < 0 || factor.compareTo(BigDecimal.ONE) > 0) {
            throw new IllegalArgumentException("The factor should be from 0 to 1");
        }
        Statement neighbor = given.with(given.values().get(0));
        Address address = neighbor.value().equals(DEFAULT) ? mode.anyAddress() : neighbor.address(mode.family());
        return new Multiplier(
                address.equals(mode.anyAddress()) ? DEFAULT : address.toString(), new Option<>(given, factor));
    }
}
