package jolsrd.sim;

/** How the simulator carries frames between radios. */
public enum ChannelModel {
    /** Each link has its own loss, delay and capacity, and no frame disturbs another. */
    LINKS,
    /** All radios contend for one 802.11g channel. */
    SHARED
}
