package jolsrd.message;

import java.util.List;

/** The part of a message that follows its header. There is one implementation for each kind of message. */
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

    /** Returns the size of the encoded body in bytes. */
    int size(Family family);

    /**
     * Splits this body into bodies of at most {@code room} bytes each, which together have the same content. A body
     * that cannot be split is returned whole, even if it is larger.
     */
    List<? extends Body> split(Family family, int room);
}
