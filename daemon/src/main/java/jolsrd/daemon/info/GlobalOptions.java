package jolsrd.daemon.info;

import jolsrd.core.node.DialectName;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Family;
import jolsrd.message.Packet;

/** Our settings as olsrd's options outside the Interface blocks, where that takes more than another name. */
record GlobalOptions(Configuration settings, Family family) {
    /** olsrd's value for a routing rule that is not made. */
    static final int NO_RULE = -1;

    /** IP's class for network control, with which all our packets are sent. */
    static final int TOS = 0xc0;

    int ipVersion() {
        return family == Family.IPV4 ? 4 : 6;
    }

    int port() {
        return Packet.PORT;
    }

    int defaultTable() {
        return settings.get(Settings.ROUTE_TABLE);
    }

    int priority() {
        return NO_RULE;
    }

    int defaultPriority() {
        return NO_RULE;
    }

    int transitPriority() {
        return NO_RULE;
    }

    boolean routesHaveSource() {
        return false;
    }

    boolean fishEye() {
        return false;
    }

    int tcRedundancy() {
        return settings.get(Settings.ADVERTISE).ordinal();
    }

    int linkQualityLevel() {
        return settings.get(Settings.DIALECT) == DialectName.OLSRD_LQ ? 2 : 0;
    }

    /** Is empty outside olsrd's dialect. */
    String linkQualityAlgorithm() {
        return linkQualityLevel() == 0 ? "" : Fields.nameOf(settings.get(Settings.LQ_ALGORITHM));
    }
}
