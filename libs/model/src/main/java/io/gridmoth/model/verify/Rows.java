package io.gridmoth.model.verify;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import java.util.Map;

/** Look-ups in the tables of a case and of a dispatch. */
final class Rows {
    private static final Series UNLIMITED = Series.constant(Violations.NO_LIMIT);

    private Rows() {}

    /** Zeros for an asset without a row. */
    static Series of(Map<String, Series> table, String id) {
        return table.getOrDefault(id, Series.ZERO);
    }

    static Series available(DispatchCase problem, String id) {
        return problem.forecast().availableMw().getOrDefault(id, UNLIMITED);
    }

    static double sum(Map<String, Series> table, int period) {
        double total = 0;
        for (Series row : table.values()) {
            total += row.at(period);
        }
        return total;
    }
}
