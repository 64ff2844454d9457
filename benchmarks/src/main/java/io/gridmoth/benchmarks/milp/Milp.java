package io.gridmoth.benchmarks.milp;

import static io.gridmoth.benchmarks.milp.MixedIntegerProgram.INFINITY;

import com.google.ortools.linearsolver.MPModelProto;
import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A lossless case as a mixed-integer linear program. Its solutions are exactly the schedules that the case allows. Curved
 * costs, emission and fluctuation are approximated by straight pieces.
 */
public final class Milp {
    private static final int FLUCTUATION_TANGENTS = 24;

    private final MixedIntegerProgram program = new MixedIntegerProgram();
    private final DispatchCase problem;
    private final Forecast forecast;
    private final int periods;
    private final double hours;
    private final HourlyRates rates;
    private final int piecesPerArch;
    private final boolean[] reserveWanted;
    private final Map<String, LinearSum[]> powerMw = new LinkedHashMap<>();
    private final Map<String, LinearSum[]> heatMw = new LinkedHashMap<>();
    private final Map<String, LinearSum[]> fleetMw = new LinkedHashMap<>();
    private final Map<String, LinearSum[]> on = new LinkedHashMap<>();
    private final Map<String, LinearSum[]> reserveMw = new LinkedHashMap<>();
    private final List<LinearSum> objective = new ArrayList<>();
    private final List<LinearSum> mismatchMw = new ArrayList<>();
    private final List<LinearSum> lackingReserveMw = new ArrayList<>();
    private boolean exact = true;

    /** @param mayFallShort whether the balances and the reserve may be missed */
    public Milp(DispatchCase problem, int piecesPerArch, boolean mayFallShort) {
        if (problem.system().losses() != null) {
            throw new IllegalArgumentException("The MILP has no losses.");
        }
        this.problem = problem;
        this.piecesPerArch = piecesPerArch;
        forecast = problem.forecast();
        periods = problem.periods();
        hours = problem.system().periodHours();
        rates = new HourlyRates(problem.objective());
        reserveWanted = new boolean[periods];
        for (int t = 0; t < periods; t++) {
            reserveWanted[t] = forecast.reserveMw().at(t) > 0;
        }
        problem.system().thermalUnits().forEach(this::thermal);
        problem.system().chpUnits().forEach(this::chp);
        problem.system().boilers().forEach(this::boiler);
        forecast.renewables().forEach(this::renewable);
        List<Fleet> stores = stores(problem);
        stores.forEach(this::store);
        balances(mayFallShort ? INFINITY : 0);
        if (problem.objective().fluctuationWeight() > 0) {
            fluctuation(stores);
        }
    }

    /** Whether its objective is the case's, so that its optimum is too. */
    public boolean isExact() {
        return exact;
    }

    public MPModelProto cheapest() {
        return program.minimising(LinearSum.total(objective));
    }

    /** The objective is the absolute mismatch of power and heat, in MW summed over the periods. */
    public MPModelProto leastMismatch() {
        return program.minimising(LinearSum.total(mismatchMw));
    }

    /** The objective is the reserve that is lacking, in MW summed over the periods. */
    public MPModelProto leastLackingReserve(double mostMismatchMw) {
        return program.minimising(
                LinearSum.total(lackingReserveMw), LinearSum.total(mismatchMw).plus(-mostMismatchMw));
    }

    public Dispatch dispatch(List<Double> values) {
        Map<String, Series> states = table(on, values);
        states.replaceAll((id, row) -> series(t -> Math.rint(row.at(t)) + 0.0));
        Dispatch flat = new Dispatch(
                        whileOn(table(powerMw, values), states), table(heatMw, values), table(fleetMw, values))
                .toBuilder()
                        .on(states)
                        .reserveMw(whileOn(table(reserveMw, values), states))
                        .build();
        return FleetGroups.collapse(problem, flat);
    }

    /** A peer's tolerance on a state leaves a unit that is off a trace of output and reserve. */
    private Map<String, Series> whileOn(Map<String, Series> table, Map<String, Series> states) {
        states.forEach((id, state) -> table.computeIfPresent(id, (key, row) -> series(t -> state.at(t) * row.at(t))));
        return table;
    }

    /** Only groups are taken as the product expands them, so that the rules of other fleets are read twice. */
    private static List<Fleet> stores(DispatchCase problem) {
        return problem.fleets().stream()
                .flatMap(fleet -> fleet.groups().isEmpty()
                        ? Stream.of(fleet)
                        : FleetGroups.expand(problem.withFleets(List.of(fleet))).fleets().stream())
                .toList();
    }

    private void thermal(ThermalUnit unit) {
        UnitRows rows = unitOnItsCurve(unit, reserveWanted);
        powerMw.put(unit.id(), rows.outputMw);
        offer(unit.id(), rows.reserveMw);
        if (unit.commitment() != null) {
            on.put(unit.id(), rows.states.on);
            objective.add(rows.states.startCosts().times(problem.objective().costWeight()));
        }
    }

    private void boiler(Boiler boiler) {
        heatMw.put(boiler.id(), unitOnItsCurve(UnitBounds.heatOf(boiler), new boolean[periods]).outputMw);
    }

    private UnitRows unitOnItsCurve(ThermalUnit unit, boolean[] givesReserve) {
        UnitRows rows = new UnitRows(program, new UnitBounds(unit, forecast, hours), givesReserve);
        objective.add(rows.objectiveOver(Pieces.convexRuns(unit, rates, piecesPerArch)));
        exact &= rates.isPiecewiseLinear(unit);
        return rows;
    }

    private void chp(ChpUnit chp) {
        UnitRows rows =
                new UnitRows(program, new UnitBounds(UnitBounds.powerOf(chp), forecast, hours), new boolean[periods]);
        LinearSum[] heat = new LinearSum[periods];
        objective.add(rows.objectiveOver(chp, rates, heat));
        powerMw.put(chp.id(), rows.outputMw);
        heatMw.put(chp.id(), heat);
        exact &= rates.isLinear(chp);
    }

    private void renewable(Renewable plant) {
        powerMw.put(
                plant.id(),
                row(t -> program.continuous(
                        plant.minMw().at(t), plant.availableMw().at(t))));
    }

    private void store(Fleet store) {
        FleetRows rows = new FleetRows(program, store, hours, reserveWanted);
        fleetMw.put(store.id(), rows.powerMw);
        offer(store.id(), rows.reserveMw);
    }

    private void offer(String id, LinearSum[] reserve) {
        if (!Arrays.stream(reserve).allMatch(LinearSum::isConstant)) {
            reserveMw.put(id, reserve);
        }
    }

    private void balances(double mostMissedMw) {
        for (int t = 0; t < periods; t++) {
            LinearSum power = total(powerMw.values(), t).minus(total(fleetMw.values(), t));
            balance(power, forecast.loadMw().at(t), mostMissedMw);
            balance(total(heatMw.values(), t), forecast.heatMw().at(t), mostMissedMw);
            if (reserveWanted[t]) {
                LinearSum lacking = program.continuous(0, mostMissedMw);
                program.between(
                        forecast.reserveMw().at(t), total(reserveMw.values(), t).plus(lacking), INFINITY);
                lackingReserveMw.add(lacking);
            }
        }
    }

    private void balance(LinearSum supplyMw, double demandMw, double mostMissedMw) {
        LinearSum unserved = program.continuous(0, mostMissedMw);
        LinearSum surplus = program.continuous(0, mostMissedMw);
        program.between(demandMw, supplyMw.plus(unserved).minus(surplus), demandMw);
        mismatchMw.add(unserved.plus(surplus));
    }

    /** Each squared change lies above its tangents, over the changes that the stores can make. */
    private void fluctuation(List<Fleet> stores) {
        exact = false;
        for (int t = 1; t < periods; t++) {
            double given = netLoadMw(t) - netLoadMw(t - 1);
            double reach = 0;
            for (Fleet store : stores) {
                reach += Math.max(
                        store.maxChargeMw().at(t) + store.maxDischargeMw().at(t - 1),
                        store.maxChargeMw().at(t - 1) + store.maxDischargeMw().at(t));
            }
            LinearSum change = total(fleetMw.values(), t)
                    .minus(total(fleetMw.values(), t - 1))
                    .plus(given);
            LinearSum square = program.continuous(0, INFINITY);
            for (int k = 0; k <= (reach > 0 ? FLUCTUATION_TANGENTS : 0); k++) {
                double at = given + reach * (2.0 * k / FLUCTUATION_TANGENTS - 1);
                program.atMost(change.times(2 * at).plus(-at * at), square);
            }
            objective.add(square.times(problem.objective().fluctuationWeight()));
        }
    }

    private double netLoadMw(int t) {
        return forecast.loadMw().at(t)
                - forecast.renewables().stream()
                        .mapToDouble(plant -> plant.availableMw().at(t))
                        .sum();
    }

    private LinearSum[] row(IntFunction<LinearSum> make) {
        LinearSum[] row = new LinearSum[periods];
        Arrays.setAll(row, make);
        return row;
    }

    private static LinearSum total(Collection<LinearSum[]> rows, int t) {
        return LinearSum.total(rows.stream().map(row -> row[t]).toList());
    }

    private Map<String, Series> table(Map<String, LinearSum[]> rows, List<Double> values) {
        Map<String, Series> table = new LinkedHashMap<>();
        rows.forEach((id, row) -> table.put(id, series(t -> row[t].at(values))));
        return table;
    }

    private Series series(IntToDoubleFunction value) {
        double[] row = new double[periods];
        Arrays.setAll(row, value);
        return Series.of(row);
    }
}
