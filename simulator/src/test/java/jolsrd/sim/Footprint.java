package jolsrd.sim;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts what an object keeps alive, so that no table can be overlooked. */
final class Footprint {
    private Footprint() {}

    /** Our own objects, and the elements of the collections and arrays that they hold. */
    static long of(Object root) throws IllegalAccessException {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> open = new ArrayList<>(List.of(root));
        long count = 0;
        while (!open.isEmpty()) {
            Object next = open.remove(open.size() - 1);
            count++;
            if (next == null || !seen.add(next)) {
                continue;
            }
            if (next instanceof Collection<?> items) {
                open.addAll(items);
            } else if (next instanceof Map<?, ?> map) {
                open.addAll(map.keySet());
                open.addAll(map.values());
            } else if (next instanceof long[] slots) {
                count += slots.length;
            } else if (next.getClass().getName().startsWith("jolsrd.")) {
                for (java.lang.reflect.Field field : next.getClass().getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()) {
                        field.setAccessible(true);
                        open.add(field.get(next));
                    }
                }
            }
        }
        return count;
    }
}
