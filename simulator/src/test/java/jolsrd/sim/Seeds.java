package jolsrd.sim;

import java.util.stream.LongStream;

/** The seeds of the tests that try many random meshes. */
final class Seeds {
    private Seeds() {}

    /** Returns all of them under ./check --all, and otherwise the first quarter, to keep the usual run short. */
    static LongStream upTo(int last) {
        return LongStream.rangeClosed(1, Boolean.getBoolean("all.seeds") ? last : last / 4);
    }
}
