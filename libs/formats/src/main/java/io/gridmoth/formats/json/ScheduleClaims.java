package io.gridmoth.formats.json;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a schedule from any source states, for a verifier to check.
 *
 * @param status null if it states none
 * @param totals those of {@code objective}, {@code cost}, {@code startCost}, {@code emission}, {@code fluctuation} and
 *     {@code lowerBound} that it states
 * @param frozenPeriods how many leading periods of the tables precede a revision's case
 */
public record ScheduleClaims(
        Dispatch dispatch,
        Shortfall shortfall,
        @Nullable Status status,
        Map<String, Double> totals,
        int frozenPeriods) {
    public ScheduleClaims {
        totals = Collections.unmodifiableMap(new LinkedHashMap<>(totals));
    }
}
