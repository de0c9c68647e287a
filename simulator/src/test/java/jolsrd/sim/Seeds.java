package jolsrd.sim;

import java.util.stream.LongStream;

/** The seeds of the tests that try many random meshes. */
final class Seeds {
    private Seeds() {}

    /** Whether this is the long run of ./check --all. */
    static boolean isFullRun() {
        return Boolean.getBoolean("all.seeds");
    }

    /** Returns all of them in the full run. The usual run takes the first eighth, but at least five, to stay short. */
    static LongStream upTo(int last) {
        return LongStream.rangeClosed(1, isFullRun() ? last : Math.max(5, last / 8));
    }
}
