package io.gridmoth.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Copies and combinations of maps, which keep the order of their ids. */
final class Tables {
    private Tables() {}

    static <V> Map<String, V> copyOf(Map<String, V> table) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(table));
    }

    static <V> Map<String, Map<String, V>> copyOfNested(Map<String, Map<String, V>> tables) {
        return tables.isEmpty() ? copyOf(tables) : map(tables, Tables::copyOf);
    }

    static <V> Map<String, V> map(Map<String, V> table, UnaryOperator<V> change) {
        Map<String, V> changed = new LinkedHashMap<>(table);
        changed.replaceAll((id, value) -> change.apply(value));
        return Collections.unmodifiableMap(changed);
    }

    static Map<String, Series> combine(Map<String, Series> own, Map<String, Series> other, Dispatch.RowCombiner rows) {
        Map<String, Series> table = new LinkedHashMap<>();
        for (String id : ids(own, other)) {
            Series row = rows.apply(own.get(id), other.get(id));
            if (row != null) {
                table.put(id, row);
            }
        }
        return table;
    }

    static Set<String> ids(Map<String, ?> own, Map<String, ?> other) {
        Set<String> ids = new LinkedHashSet<>(other.keySet());
        ids.addAll(own.keySet());
        return ids;
    }
}
