package io.gridmoth.solver;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Series;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.internal.auto.Congestion;
import io.gridmoth.solver.internal.auto.Overloads;
import io.gridmoth.solver.internal.auto.Shortfalls;
import io.gridmoth.solver.internal.auto.Stages;
import io.gridmoth.solver.internal.network.Grid;
import io.gridmoth.solver.internal.problem.BusPrices;
import io.gridmoth.solver.internal.problem.Dispatches;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Turns what {@link Auto} has found into the case's own terms. */
final class Proposals {
    private static final int PRICE_DIGITS = 8;

    private final IndexedProblem problem;
    private final Prices prices;

    private Proposals(Stages.Result result) {
        problem = result.problem();
        prices = result.prices();
    }

    static Proposal of(Stages.Result result, long evaluations) {
        IndexedProblem problem = result.problem();
        if (problem.limits.exist()) {
            Overloads.refuse(problem, result.plan(), result.leastMismatch());
        }
        List<Finding> findings = new ArrayList<>(Shortfalls.of(problem, result.plan()));
        if (!findings.isEmpty() && !result.leastMismatch()) {
            findings.add(new Finding(
                    "SHORTFALL_UNPROVED", null, "The solve ended before it had ruled out a smaller mismatch."));
        }
        Dispatch dispatch = Dispatches.of(problem, result.plan());
        Proposals shown = new Proposals(result);
        Map<String, Series> byBus = new LinkedHashMap<>();
        Series pricePerMwh;
        if (problem.grid == null) {
            pricePerMwh = shown.perMwh(problem.power.prices(result.prices()));
        } else {
            IntPredicate priced = t -> dispatch.busShortfallMw().values().stream()
                    .allMatch(row -> Math.abs(row.at(t)) <= Verifier.TOLERANCE_MW);
            findings.addAll(Congestion.of(problem, problem.grid, result.plan(), result.prices(), priced));
            pricePerMwh = shown.ofLoad(problem.grid, priced, byBus);
        }
        return new Proposal(
                dispatch,
                true,
                pricePerMwh,
                Double.isFinite(result.lowerBound()) ? result.lowerBound() / problem.scale.money() : null,
                findings,
                evaluations,
                problem.reserve.rows == 0 ? Series.ZERO : shown.perMwh(problem.reserve.prices(result.prices())),
                byBus);
    }

    /** Also writes the buses' prices. A period in which any bus falls short has none. */
    private Series ofLoad(Grid grid, IntPredicate priced, Map<String, Series> byBus) {
        double[] ofLoad = new double[problem.periods];
        double[][] atBus = new double[grid.buses][problem.periods];
        for (int t = 0; t < problem.periods; t++) {
            double[] price = BusPrices.at(problem, grid, prices, t);
            if (!priced.test(t)) {
                Arrays.fill(price, Double.NaN);
            }
            ofLoad[t] = BusPrices.ofLoad(grid, price, t);
            for (int b = 0; b < grid.buses; b++) {
                atBus[b][t] = price[b];
            }
        }
        for (int b = 0; b < grid.buses; b++) {
            byBus.put(grid.network.buses().get(b).id(), perMwh(atBus[b]));
        }
        return perMwh(ofLoad);
    }

    /** Rounds off the solver's noise, at a decimal place that follows the size of the case's own costs. */
    private Series perMwh(double[] scaled) {
        double factor = problem.scale.power()
                / (problem.scale.money() * problem.source.system().periodHours());
        double steps = Math.pow(10, Math.max(0, PRICE_DIGITS - Math.ceil(Math.log10(factor * problem.usualSlope))));
        double[] shown = new double[scaled.length];
        for (int t = 0; t < shown.length; t++) {
            shown[t] = Math.rint(steps * factor * scaled[t]) / steps + 0.0;
        }
        return Series.of(shown);
    }
}
