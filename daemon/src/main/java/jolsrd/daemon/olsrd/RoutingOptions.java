package jolsrd.daemon.olsrd;

import jolsrd.message.Address;

/** Translates the options that say where routes go in the kernel, and which rules lead to them. */
final class RoutingOptions {
    /** olsrd reads the number 0 as "auto" too. */
    private static final int AUTO = 0;

    private static final int NONE = -1;
    private static final int MAIN_TABLE = 254;
    private static final int MAIN_PRIORITY = 32_766;
    private static final int SMART_GATEWAY_DEFAULT_TABLE = 223;
    private static final int PRIORITY_STEP = 10;

    private final Options options;
    private final Draft draft;
    private final Report report;

    RoutingOptions(Options options, Draft draft, Report report) {
        this.options = options;
        this.draft = draft;
        this.report = report;
    }

    void translateMainAddress(OlsrdMode mode) {
        Consequence renamed = Consequence.cutOff("The mesh knows the node by its first interface's address instead.");
        Option<Address> main =
                options.take("MainIp", mode.anyAddress().toString(), given -> given.address(mode.family()), renamed);
        if (main.value().equals(mode.anyAddress())) {
            report.harmless(main.source());
        } else {
            draft.set("main-address", main.value(), main.source(), renamed);
        }
        draft.setUnlessDefault(
                "route.source",
                options.take("SrcIpRoutes", "no", given -> given.isYes() ? "main-address" : "kernel"),
                Consequence.of("The node's own packets come from the address of the interface that they leave by."));
    }

    /** Returns whether SmartGateway is on, which changes the defaults of the tables and rules. */
    boolean translateTables() {
        Option<Boolean> smartGateway = options.take("SmartGateway", "no", Statement::isYes);
        if (smartGateway.value()) {
            report.loss(
                    smartGateway.source(),
                    "jolsrd makes and accepts no tunnels for gateways. The node's Internet traffic goes hop by hop to "
                            + "the nearest gateway, and other nodes cannot choose this one as their SmartGateway.");
        } else {
            report.harmless(smartGateway.source());
        }
        tables(smartGateway.value());
        rules(smartGateway.value());
        routeMark();
        return smartGateway.value();
    }

    private void tables(boolean smartGateway) {
        Option<Integer> table = table("RtTable", MAIN_TABLE);
        Option<Integer> defaultTable = table("RtTableDefault", smartGateway ? SMART_GATEWAY_DEFAULT_TABLE : MAIN_TABLE);
        Consequence mainTable = Consequence.of("Routes go to the main table, and rules for this one find nothing.");
        boolean isUsable = draft.accepts("route.table", table, mainTable);
        if (isUsable) {
            draft.setUnlessDefault("route.table", table, mainTable);
        }
        if (defaultTable.value() == (isUsable ? table.value() : MAIN_TABLE)) {
            report.harmless(defaultTable.source());
        } else {
            draft.set(
                    "route.default-table",
                    defaultTable.value(),
                    defaultTable.source(),
                    Consequence.of("A default route from the mesh goes to the same table as the other routes."));
        }
        if (smartGateway) {
            options.dropUnless(
                    "RtTableTunnel",
                    "auto",
                    "This table stays empty. Your rules for it should look in table " + defaultTable.value() + ".");
        } else {
            options.ignore("RtTableTunnel");
        }
    }

    private Option<Integer> table(String keyword, int automatic) {
        return options.take(
                keyword, "auto", given -> given.says("auto") || given.says("0") ? automatic : given.integer());
    }

    /** With SmartGateway, olsrd puts each rule that is left to it a step after the one before. */
    private void rules(boolean smartGateway) {
        Option<Integer> mesh = priority("RtTablePriority");
        Option<Integer> transit = priority("RtTableDefaultOlsrPriority");
        Option<Integer> tunnel = priority("RtTableTunnelPriority");
        Option<Integer> fallback = priority("RtTableDefaultPriority");
        long afterMesh = (mesh.value() > 0 ? mesh.value() : MAIN_PRIORITY) + (long) PRIORITY_STEP;
        long afterTransit = (transit.value() > 0 ? transit.value() : afterMesh) + PRIORITY_STEP;
        long afterTunnel = (tunnel.value() > 0 ? tunnel.value() : afterTransit) + PRIORITY_STEP;

        rule("route.priority", mesh, NONE);
        rule("route.transit-priority", transit, smartGateway ? afterMesh : NONE);
        rule("route.default-priority", fallback, smartGateway ? afterTunnel : NONE);
        if (smartGateway && tunnel.value() != NONE && fallback.value() == NONE) {
            report.loss(
                    fallback.source(),
                    "Only the tunnel gave the node itself a default route. Set route.default-priority to give it one.");
        }
        report.harmless(tunnel.source());
        // olsrd makes no rules but those above, so traffic from the mesh takes the same routes as the host's own.
        draft.set("route.rules", false);
    }

    private Option<Integer> priority(String keyword) {
        return options.take(
                keyword, "auto", given -> given.says("auto") ? AUTO : given.says("none") ? NONE : given.integer());
    }

    private void rule(String key, Option<Integer> given, long automatic) {
        long priority = given.value() == AUTO ? automatic : given.value();
        if (priority == NONE) {
            report.harmless(given.source());
        } else {
            draft.set(key, priority, given.source(), Consequence.of("The rule is not made; add it with 'ip rule'."));
        }
    }

    private void routeMark() {
        Option<Integer> protocol = options.take("RtProto", "0", Statement::integer);
        if (protocol.value() == 0) {
            report.harmless(protocol.source());
        } else {
            draft.setUnlessDefault(
                    "route.protocol",
                    protocol,
                    Consequence.of("Routes carry the number 98, so programs that look for this one miss them."));
        }
        Option<Integer> metric = options.take("FIBMetricDefault", "2", Statement::integer);
        if (metric.value() == 0) {
            report.loss(metric.source(), "Routes have the metric 1, so any other route with the metric 0 wins.");
        }
        draft.setUnlessDefault(
                "route.metric", Math.max(1, metric.value()), metric.source(), Consequence.of("Our default applies."));
    }
}
