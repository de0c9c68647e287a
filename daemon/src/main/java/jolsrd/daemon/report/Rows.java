package jolsrd.daemon.report;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;

/**
 * A list whose items are created when they are read, since all rows of a large table would not fit the heap at once.
 */
public final class Rows<E, R> extends AbstractList<R> {
    private final List<E> entries;
    private final Function<E, R> row;

    public Rows(List<E> entries, Function<E, R> row) {
        this.entries = entries;
        this.row = row;
    }

    @Override
    public R get(int index) {
        return row.apply(entries.get(index));
    }

    @Override
    public int size() {
        return entries.size();
    }
}
