package jolsrd.sim;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts the objects that are reachable from a root. It uses reflection, so that a leak in any table is found. */
final class ObjectCounter {
    private ObjectCounter() {}

    /** Counts jolsrd's own objects, and the elements of the collections and arrays that they hold. */
    static long countReachableFrom(Object root) throws IllegalAccessException {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> pending = new ArrayList<>(List.of(root));
        long count = 0;
        while (!pending.isEmpty()) {
            Object next = pending.remove(pending.size() - 1);
            count++;
            if (next == null || !seen.add(next)) {
                continue;
            }
            if (next instanceof Collection<?> items) {
                pending.addAll(items);
            } else if (next instanceof Map<?, ?> map) {
                pending.addAll(map.keySet());
                pending.addAll(map.values());
            } else if (next instanceof long[] slots) {
                count += slots.length;
            } else if (next.getClass().getName().startsWith("jolsrd.")) {
                for (java.lang.reflect.Field field : next.getClass().getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()) {
                        field.setAccessible(true);
                        pending.add(field.get(next));
                    }
                }
            }
        }
        return count;
    }
}
