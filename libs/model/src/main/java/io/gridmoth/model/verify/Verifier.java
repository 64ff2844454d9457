package io.gridmoth.model.verify;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Totals;

/** Recomputes a dispatch's totals and lists every limit and balance that it breaks. */
public final class Verifier {
    /** Every schedule that Gridmoth emits holds to this. */
    public static final double TOLERANCE_MW = 1e-6;

    private Verifier() {}

    /**
     * Verifies a dispatch of a valid case. A unit with a commitment needs no row in {@code on} if its output tells its
     * state in every period.
     *
     * @param declared the mismatch that the schedule admits to, which is then no violation
     * @throws InvalidInputException if the dispatch's ids or lengths are not the case's
     */
    public static Verification verify(DispatchCase problem, Dispatch dispatch, Shortfall declared, double toleranceMw) {
        Shapes.check(problem, dispatch, declared);
        Dispatch whole = dispatch.toBuilder()
                .on(Shapes.states(problem, dispatch, toleranceMw))
                .build();
        Violations violations = new Violations(toleranceMw);

        PlantChecks plants = new PlantChecks(problem, whole, violations);
        problem.system().thermalUnits().forEach(plants::thermal);
        problem.system().chpUnits().forEach(plants::chp);
        problem.system().boilers().forEach(plants::boiler);
        problem.forecast().renewables().forEach(plants::renewable);
        problem.fleets().forEach(new FleetChecks(problem, whole, violations)::check);
        BalanceChecks balances = new BalanceChecks(problem, whole, violations);
        Series lossMw = balances.lossMw();
        Shortfall mismatch = balances.check(lossMw, declared);

        double cost = plants.runningCost() + plants.startCost();
        double fluctuation = balances.fluctuation();
        Objective weights = problem.objective();
        double objective = weights.costWeight() * cost
                + weights.emissionWeight() * plants.emission()
                + weights.fluctuationWeight() * fluctuation;
        return new Verification(
                new Totals(objective, cost, plants.emission(), fluctuation, null, null, plants.startCost()),
                lossMw,
                mismatch,
                violations.byPeriod());
    }
}
