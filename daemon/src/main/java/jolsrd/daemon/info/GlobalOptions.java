package jolsrd.daemon.info;

import jolsrd.core.node.DialectName;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RouteSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Family;

/** Our settings as olsrd's options outside the Interface blocks. */
record GlobalOptions(Configuration settings, Family family) {
    /** olsrd's value for a routing rule that is not made. */
    static final int NO_RULE = -1;

    /** IP's class for network control, with which all our packets are sent. */
    static final int TOS = 0xc0;

    int ipVersion() {
        return family == Family.IPV4 ? 4 : 6;
    }

    int port() {
        return settings.get(Settings.PORT);
    }

    int defaultTable() {
        return RouteSettings.defaultTable(settings);
    }

    int priority() {
        return settings.get(RouteSettings.PRIORITY).orElse(NO_RULE);
    }

    int defaultPriority() {
        return settings.get(RouteSettings.DEFAULT_PRIORITY).orElse(NO_RULE);
    }

    int transitPriority() {
        return settings.get(RouteSettings.TRANSIT_PRIORITY).orElse(NO_RULE);
    }

    boolean routesHaveSource() {
        return settings.get(RouteSettings.SOURCE) == RouteSettings.Source.MAIN_ADDRESS;
    }

    boolean fishEye() {
        return settings.parameters().fishEye();
    }

    int tcRedundancy() {
        return switch (settings.get(Settings.ADVERTISE)) {
            case SELECTORS -> 0;
            case RELAYS -> 1;
            case ALL -> 2;
        };
    }

    int linkQualityLevel() {
        return settings.get(Settings.DIALECT) == DialectName.OLSRD_LQ ? 2 : 0;
    }

    /** Is empty outside olsrd's dialect. */
    String linkQualityAlgorithm() {
        return linkQualityLevel() == 0 ? "" : Fields.nameOf(settings.get(Settings.LQ_ALGORITHM));
    }
}
