package jolsrd.message;

import java.util.List;

/** What follows a message's header. */
public sealed interface Body
        permits Hello,
                Tc,
                Mid,
                Hna,
                LqHello,
                LqTc,
                Companion,
                Seal,
                Challenges,
                InternetAccess,
                ClusterTc,
                GeoTc,
                Update,
                Unknown {
    /** The Message Type field. */
    int type();

    /** Bytes on the wire. */
    int size(Family family);

    /** Bodies of at most {@code room} bytes each that together say what this one does. */
    List<? extends Body> split(Family family, int room);
}
