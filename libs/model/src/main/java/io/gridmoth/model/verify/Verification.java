package io.gridmoth.model.verify;

import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Totals;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the verifier recomputed and found.
 *
 * @param totals without a bound or an expected cost
 * @param mismatch demand minus supply in each period, and the reserve that is lacking, whatever shortfall was declared.
 *     Its table by bus is the one that the flows were computed with
 * @param flowMw each line as computed, and each link as chosen; empty without a network
 */
public record Verification(
        Totals totals, Series lossMw, Shortfall mismatch, List<Violation> violations, Map<String, Series> flowMw) {
    public Verification {
        violations = List.copyOf(violations);
        flowMw = Collections.unmodifiableMap(new LinkedHashMap<>(flowMw));
    }

    public Verification(Totals totals, Series lossMw, Shortfall mismatch, List<Violation> violations) {
        this(totals, lossMw, mismatch, violations, Map.of());
    }

    public boolean passed() {
        return violations.isEmpty();
    }
}
