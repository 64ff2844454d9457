package io.gridmoth.model.verify;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import java.util.Map;

/** Recomputes a dispatch's totals and lists every limit and balance that it breaks. */
public final class Verifier {
    /** Every schedule that Gridmoth emits holds to this. */
    public static final double TOLERANCE_MW = 1e-6;

    /** What a line's flow may be off by, beyond the tolerance. */
    public static final double FLOW_TOLERANCE_MW = 1e-4;

    private Verifier() {}

    /**
     * Verifies a dispatch of a valid case. A unit with a commitment needs no row in {@code on} if its output tells its
     * state in every period. A line needs no row in {@code flowMw}, and a link without one carries nothing. A dispatch
     * without {@code busShortfallMw} has the one that is declared.
     *
     * @param declared the mismatch that the schedule admits to, which is then no violation
     * @throws InvalidInputException if the dispatch's ids or lengths are not the case's
     */
    public static Verification verify(DispatchCase problem, Dispatch dispatch, Shortfall declared, double toleranceMw) {
        Shapes.check(problem, dispatch, declared);
        Dispatch whole = dispatch.toBuilder()
                .on(Shapes.states(problem, dispatch, toleranceMw))
                .busShortfallMw(dispatch.busShortfallMw().isEmpty() ? declared.busMw() : dispatch.busShortfallMw())
                .build();
        Violations violations = new Violations(toleranceMw);

        PlantChecks plants = new PlantChecks(problem, whole, violations);
        for (ThermalUnit unit : problem.system().thermalUnits()) {
            plants.thermal(unit);
        }
        for (ChpUnit unit : problem.system().chpUnits()) {
            plants.chp(unit);
        }
        for (Boiler boiler : problem.system().boilers()) {
            plants.boiler(boiler);
        }
        for (Renewable plant : problem.forecast().renewables()) {
            plants.renewable(plant);
        }
        MarketChecks markets = new MarketChecks(problem, whole, violations);
        for (Market market : problem.forecast().markets()) {
            markets.check(market);
        }
        FleetChecks fleets = new FleetChecks(problem, whole, violations);
        for (Fleet fleet : problem.fleets()) {
            fleets.check(fleet);
        }
        BalanceChecks balances = new BalanceChecks(problem, whole, violations);
        Series lossMw = balances.lossMw();
        Shortfall mismatch = balances.check(lossMw, declared);
        Network network = problem.system().network();
        Map<String, Series> flowMw =
                network == null ? Map.of() : new NetworkChecks(problem, network, whole, violations).check();

        double cost = plants.runningCost() + plants.startCost() + markets.cost() + fleets.wearCost();
        double emission = plants.emission() + markets.emission();
        double fluctuation = balances.fluctuation();
        Objective weights = problem.objective();
        double objective = weights.costWeight() * cost
                + weights.emissionWeight() * emission
                + weights.fluctuationWeight() * fluctuation;
        return new Verification(
                new Totals(objective, cost, emission, fluctuation, null, null, plants.startCost()),
                lossMw,
                mismatch,
                violations.byPeriod(),
                flowMw);
    }
}
