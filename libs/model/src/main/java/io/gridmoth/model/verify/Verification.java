package io.gridmoth.model.verify;

import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Totals;
import java.util.List;

/**
 * What the verifier recomputed and found.
 *
 * @param totals without a bound or an expected cost
 * @param mismatch demand minus supply in each period, and the reserve that is lacking, whatever shortfall was declared
 */
public record Verification(Totals totals, Series lossMw, Shortfall mismatch, List<Violation> violations) {
    public Verification {
        violations = List.copyOf(violations);
    }

    public boolean passed() {
        return violations.isEmpty();
    }
}
