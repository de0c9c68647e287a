package jolsrd.sim.trial;

import java.time.Duration;

/** The conditions under which a trial's calls run, and the timetable that all scenes share. */
public enum Scene {
    /** Nothing moves. */
    STILL(0),
    /** A download fills the channel. */
    BUSY(0),
    /** For a while no radio hears anything. */
    JAM(0),
    WALK(2),
    DRIVE(15);

    /** The daemons start one after the other, this far apart. */
    public static final Duration START_INTERVAL = Duration.ofMillis(600);

    /** The time from the last daemon's start until the movement or the download begins. */
    public static final Duration SETTLING = Duration.ofSeconds(40);

    /** The time from the end of {@link #SETTLING} until the calls begin. */
    public static final Duration LEAD_IN = Duration.ofSeconds(10);

    public static final Duration CALLS = Duration.ofSeconds(80);

    /** When the jam begins, measured from the beginning of the calls. */
    public static final Duration JAM_START = Duration.ofSeconds(10);

    public static final Duration JAM_END = Duration.ofSeconds(13);

    private final double topSpeed;

    Scene(double topSpeed) {
        this.topSpeed = topSpeed;
    }

    /** Returns the nodes' highest speed, in metres a second. */
    public double topSpeed() {
        return topSpeed;
    }

    public boolean isJammed(Duration intoCalls) {
        return this == JAM && intoCalls.compareTo(JAM_START) >= 0 && intoCalls.compareTo(JAM_END) < 0;
    }
}
