package jolsrd.daemon.show;

import java.util.List;
import java.util.function.Supplier;
import jolsrd.daemon.report.Fields;

/** How near each router is to its limits. */
final class LimitsView {
    private LimitsView() {}

    static Supplier<Fields> capture(DaemonState state) {
        List<Fields> rows = state.routers().stream()
                .flatMap(router -> router.limits().stream()
                        .map(entry -> new Fields()
                                .with("limit", entry.limit())
                                .with("family", router.mainAddress().family())
                                .with("used", entry.limit().isOfTable() ? entry.used() : null)
                                .with("most", entry.limit().most())
                                .with("refused", entry.refused())))
                .toList();
        return () -> new Fields().with("limits", rows);
    }
}
