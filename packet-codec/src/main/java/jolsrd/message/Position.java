package jolsrd.message;

import java.nio.ByteBuffer;
import java.util.Optional;

/** A place on the earth, in ten-millionths of a degree: about a centimetre. */
public record Position(int latitude, int longitude) {
    public static final int BYTES = 8;
    private static final double PER_DEGREE = 1e7;
    private static final double METRES_PER_DEGREE = 6_371_000 * Math.PI / 180;

    public static Position ofDegrees(double north, double east) {
        if (!(Math.abs(north) <= 90 && Math.abs(east) <= 180)) {
            throw new IllegalArgumentException("a latitude is -90 to 90 degrees, and a longitude -180 to 180");
        }
        return new Position((int) Math.round(north * PER_DEGREE), (int) Math.round(east * PER_DEGREE));
    }

    /** For fields that are measured in metres, from the point where the equator meets the prime meridian. */
    public static Position ofMetres(double east, double north) {
        return ofDegrees(north / METRES_PER_DEGREE, east / METRES_PER_DEGREE);
    }

    /** Empty for what is no place, as a node without a fix sends it. */
    public static Optional<Position> read(ByteBuffer in) {
        return Optional.of(new Position(in.getInt(), in.getInt()))
                .filter(place -> Math.abs(place.north()) <= 90 && Math.abs(place.east()) <= 180);
    }

    public static void write(Optional<Position> place, ByteBuffer out) {
        Position written = place.orElse(new Position(Integer.MIN_VALUE, Integer.MIN_VALUE));
        out.putInt(written.latitude).putInt(written.longitude);
    }

    public double north() {
        return latitude / PER_DEGREE;
    }

    public double east() {
        return longitude / PER_DEGREE;
    }

    /** The earth is taken to be flat between the two, which holds as far as any mesh reaches. */
    public double metresTo(Position other) {
        double across = Math.IEEEremainder(east() - other.east(), 360)
                * Math.cos(Math.toRadians((north() + other.north()) / 2));
        return Math.hypot(north() - other.north(), across) * METRES_PER_DEGREE;
    }
}
