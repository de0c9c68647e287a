package jolsrd.message;

import java.nio.ByteBuffer;
import java.util.Optional;

/** A latitude and a longitude, each in ten-millionths of a degree, which is about a centimetre. */
public record Position(int latitude, int longitude) {
    public static final int BYTES = 8;
    private static final double UNITS_PER_DEGREE = 1e7;
    private static final double METRES_PER_DEGREE = 6_371_000 * Math.PI / 180;

    public static Position ofDegrees(double north, double east) {
        if (!(Math.abs(north) <= 90 && Math.abs(east) <= 180)) {
            throw new IllegalArgumentException("a latitude is -90 to 90 degrees, and a longitude -180 to 180");
        }
        return new Position((int) Math.round(north * UNITS_PER_DEGREE), (int) Math.round(east * UNITS_PER_DEGREE));
    }

    /**
     * Converts coordinates in metres, for an area that is laid out on a plane. The origin is the point where the
     * equator meets the prime meridian.
     */
    public static Position ofMetres(double east, double north) {
        return ofDegrees(north / METRES_PER_DEGREE, east / METRES_PER_DEGREE);
    }

    /** Reads a position. Returns empty if it is out of range, which is how a node says that it has no fix. */
    public static Optional<Position> read(ByteBuffer in) {
        return Optional.of(new Position(in.getInt(), in.getInt()))
                .filter(place -> Math.abs(place.north()) <= 90 && Math.abs(place.east()) <= 180);
    }

    public static void write(Optional<Position> place, ByteBuffer out) {
        Position written = place.orElse(new Position(Integer.MIN_VALUE, Integer.MIN_VALUE));
        out.putInt(written.latitude).putInt(written.longitude);
    }

    /** Returns the latitude in degrees. */
    public double north() {
        return latitude / UNITS_PER_DEGREE;
    }

    /** Returns the longitude in degrees. */
    public double east() {
        return longitude / UNITS_PER_DEGREE;
    }

    /**
     * Returns the distance in metres. The earth is treated as flat between the two positions, which is accurate enough
     * over the distances in a mesh.
     */
    public double metresTo(Position other) {
        double across = Math.IEEEremainder(east() - other.east(), 360)
                * Math.cos(Math.toRadians((north() + other.north()) / 2));
        return Math.hypot(north() - other.north(), across) * METRES_PER_DEGREE;
    }
}
