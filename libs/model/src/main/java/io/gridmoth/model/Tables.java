package io.gridmoth.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Immutable copies of maps that keep the order of their ids. */
final class Tables {
    private Tables() {}

    static <V> Map<String, V> copyOf(Map<String, V> table) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(table));
    }

    static <V> Map<String, V> map(Map<String, V> table, UnaryOperator<V> change) {
        Map<String, V> changed = new LinkedHashMap<>(table);
        changed.replaceAll((id, value) -> change.apply(value));
        return Collections.unmodifiableMap(changed);
    }
}
