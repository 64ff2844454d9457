package io.gridmoth.solver;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Series;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm's answer, before it is verified.
 *
 * @param exact whether the algorithm guarantees every asset's limits. If it does, a missed balance is a shortfall and
 *     a broken limit is a defect; if not, either makes the schedule infeasible
 * @param pricePerMwh NaN where there is no price, and likewise the reserve's and the buses'
 */
public record Proposal(
        Dispatch dispatch,
        boolean exact,
        Series pricePerMwh,
        @Nullable Double lowerBound,
        List<Finding> findings,
        long evaluations,
        Series reservePricePerMwh,
        Map<String, Series> busPricePerMwh) {
    public Proposal {
        findings = List.copyOf(findings);
        busPricePerMwh = Collections.unmodifiableMap(new LinkedHashMap<>(busPricePerMwh));
    }

    /** Without prices at buses. */
    public Proposal(
            Dispatch dispatch,
            boolean exact,
            Series pricePerMwh,
            @Nullable Double lowerBound,
            List<Finding> findings,
            long evaluations,
            Series reservePricePerMwh) {
        this(dispatch, exact, pricePerMwh, lowerBound, findings, evaluations, reservePricePerMwh, Map.of());
    }

    /** Without a price for reserve. */
    public Proposal(
            Dispatch dispatch,
            boolean exact,
            Series pricePerMwh,
            @Nullable Double lowerBound,
            List<Finding> findings,
            long evaluations) {
        this(dispatch, exact, pricePerMwh, lowerBound, findings, evaluations, Series.constant(Double.NaN));
    }

    /** The best point of a search that guarantees nothing and proves nothing. */
    public static Proposal heuristic(Dispatch dispatch, long evaluations) {
        return new Proposal(dispatch, false, Series.constant(Double.NaN), null, List.of(), evaluations);
    }
}
