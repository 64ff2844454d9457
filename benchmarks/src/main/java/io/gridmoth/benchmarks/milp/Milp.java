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
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
    private final Map<String, LinearSum[]> marketMw = new LinkedHashMap<>();
    private final Map<String, List<LinearSum[]>> injectionsMw = new HashMap<>();
    private final List<Fleet> stores = new ArrayList<>();
    private final @Nullable Dispatch around;
    private final @Nullable NetworkRows network;
    private boolean exact = true;
    private boolean convex = true;

    /** @param mayFallShort whether the balances and the reserve may be missed */
    public Milp(DispatchCase problem, int piecesPerArch, boolean mayFallShort) {
        this(problem, piecesPerArch, mayFallShort, null);
    }

    private Milp(DispatchCase problem, int piecesPerArch, boolean mayFallShort, @Nullable Dispatch around) {
        if (problem.system().losses() != null) {
            throw new IllegalArgumentException("The MILP has no losses.");
        }
        this.problem = problem;
        this.around = around;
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
        forecast.markets().forEach(this::market);
        problem.fleets().forEach(this::fleet);
        Network grid = problem.system().network();
        network = grid == null ? null : new NetworkRows(program, grid, forecast, injectionsMw, mayFallShort);
        if (network != null) {
            mismatchMw.addAll(network.mismatchMw);
        }
        balances(mayFallShort ? INFINITY : 0);
        if (problem.objective().fluctuationWeight() > 0) {
            fluctuation();
        }
    }

    /** With the commitment of this dispatch, and with each smooth convex curve replaced by its tangent there. */
    public static Milp around(DispatchCase problem, Dispatch dispatch) {
        return new Milp(problem, 1, false, dispatch);
    }

    /** Whether the case has no choices but its commitment and its lossy fleets' directions, and no fluctuation weight. */
    public boolean hasConvexCosts() {
        return convex;
    }

    public boolean isConvex() {
        return convex && !program.hasIntegers();
    }

    /** Whether its objective is the case's, so that its optimum is too. */
    public boolean isExact() {
        return exact;
    }

    public MPModelProto cheapest() {
        return program.minimising(LinearSum.total(objective));
    }

    /** As {@link #cheapest}, with every binary free to lie between 0 and 1. */
    public MPModelProto relaxed() {
        MPModelProto.Builder model = cheapest().toBuilder();
        model.getVariableBuilderList().forEach(variable -> variable.setIsInteger(false));
        return model.build();
    }

    /** Both limits are in MW summed over the periods. */
    public MPModelProto cheapestWithin(double mostMismatchMw, double mostLackingReserveMw) {
        return program.minimising(
                LinearSum.total(objective),
                LinearSum.total(mismatchMw).plus(-mostMismatchMw),
                LinearSum.total(lackingReserveMw).plus(-mostLackingReserveMw));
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
                        .marketMw(table(marketMw, values))
                        .flowMw(network == null ? Map.of() : table(network.linkMw, values))
                        .busShortfallMw(network == null ? Map.of() : table(network.shortfallMw, values))
                        .reserveMw(whileOn(table(reserveMw, values), states))
                        .build();
        return FleetGroups.collapse(problem, flat);
    }

    /** A peer's tolerance on a state leaves a unit that is off a trace of output and reserve. */
    private Map<String, Series> whileOn(Map<String, Series> table, Map<String, Series> states) {
        states.forEach((id, state) -> table.computeIfPresent(id, (key, row) -> series(t -> state.at(t) * row.at(t))));
        return table;
    }

    private void thermal(ThermalUnit unit) {
        UnitRows rows = unitOnItsCurve(unit, reserveWanted);
        generate(unit.id(), unit.bus(), rows.outputMw);
        offer(unit.id(), rows.reserveMw);
        if (unit.commitment() != null) {
            on.put(unit.id(), rows.states.on);
            Series held = around == null ? null : around.on().get(unit.id());
            for (int t = 0; held != null && t < periods; t++) {
                program.between(held.at(t), rows.states.on[t], held.at(t));
            }
            objective.add(rows.states.startCosts().times(problem.objective().costWeight()));
        }
    }

    private void boiler(Boiler boiler) {
        heatMw.put(boiler.id(), unitOnItsCurve(UnitBounds.heatOf(boiler), new boolean[periods]).outputMw);
    }

    private UnitRows unitOnItsCurve(ThermalUnit unit, boolean[] givesReserve) {
        UnitRows rows = new UnitRows(program, new UnitBounds(unit, forecast, hours), givesReserve);
        List<List<Pieces.Piece>> runs = Pieces.convexRuns(unit, rates, piecesPerArch);
        LinearSum overPieces = rows.objectiveOver(runs);
        boolean linear = rates.isPiecewiseLinear(unit);
        exact &= linear;
        convex &= runs.size() == 1 && (linear || rates.isSmoothAndConvex(unit));
        if (around == null || linear) {
            objective.add(overPieces);
        } else {
            Series mw = around.powerMw().getOrDefault(unit.id(), around.heatMw().getOrDefault(unit.id(), Series.ZERO));
            objective.addAll(List.of(row(t -> rates.tangent(unit, mw.at(t), rows.outputMw[t], rows.states.on[t])
                    .times(hours))));
        }
        return rows;
    }

    private void chp(ChpUnit chp) {
        UnitRows rows =
                new UnitRows(program, new UnitBounds(UnitBounds.powerOf(chp), forecast, hours), new boolean[periods]);
        LinearSum[] heat = new LinearSum[periods];
        objective.add(rows.objectiveOver(chp, rates, heat));
        generate(chp.id(), chp.bus(), rows.outputMw);
        heatMw.put(chp.id(), heat);
        exact &= rates.isLinear(chp);
        convex &= rates.isLinear(chp) && Trapezoid.partsOf(chp.region()).size() == 1;
    }

    private void renewable(Renewable plant) {
        generate(
                plant.id(),
                plant.bus(),
                row(t -> program.continuous(
                        plant.minMw().at(t), plant.availableMw().at(t))));
    }

    /** Sales earn no more than purchases cost, so no optimum needs both at once. */
    private void market(Market market) {
        Series mostBought = Objects.requireNonNullElse(market.maxBuyMw(), Series.constant(INFINITY));
        Series earned = Objects.requireNonNullElse(market.sellPricePerMwh(), market.pricePerMwh());
        LinearSum[] bought = row(t -> program.continuous(0, mostBought.at(t)));
        LinearSum[] sold = row(t -> program.continuous(-market.maxSellMw().at(t), 0));
        Objective weights = problem.objective();
        for (int t = 0; t < periods; t++) {
            double perMwhBought = weights.costWeight() * market.pricePerMwh().at(t)
                    + weights.emissionWeight() * market.emissionPerMwh().at(t);
            objective.add(bought[t].times(hours * perMwhBought));
            objective.add(sold[t].times(hours * weights.costWeight() * earned.at(t)));
        }
        marketMw.put(market.id(), row(t -> bought[t].plus(sold[t])));
        inject(market.bus(), bought);
        inject(market.bus(), sold);
    }

    /** Only groups are taken as the product expands them, so that the rules of other fleets are read twice. */
    private void fleet(Fleet fleet) {
        List<Fleet> parts = fleet.groups().isEmpty()
                ? List.of(fleet)
                : FleetGroups.expand(problem.withFleets(List.of(fleet))).fleets();
        List<FleetRows> rows = parts.stream().map(this::store).toList();
        List<LinearSum[]> powers = rows.stream().map(store -> store.powerMw).toList();
        List<LinearSum[]> reserves = rows.stream().map(store -> store.reserveMw).toList();
        inject(fleet.bus(), row(t -> total(powers, t).times(-1)));
        for (int t = 0; t < periods && !fleet.groups().isEmpty(); t++) {
            program.between(-INFINITY, total(powers, t), fleet.maxChargeMw().at(t));
            program.between(-fleet.maxDischargeMw().at(t), total(powers, t).minus(total(reserves, t)), INFINITY);
        }
    }

    private FleetRows store(Fleet store) {
        FleetRows rows = new FleetRows(program, store, hours, reserveWanted);
        stores.add(store);
        fleetMw.put(store.id(), rows.powerMw);
        offer(store.id(), rows.reserveMw);
        objective.add(LinearSum.total(rows.dischargedMwh)
                .times(problem.objective().costWeight() * store.dischargeCostPerMwh()));
        return rows;
    }

    private void generate(String id, @Nullable String bus, LinearSum[] mw) {
        powerMw.put(id, mw);
        inject(bus, mw);
    }

    private void inject(@Nullable String bus, LinearSum[] mw) {
        injectionsMw
                .computeIfAbsent(Objects.requireNonNullElse(bus, ""), id -> new ArrayList<>())
                .add(mw);
    }

    private void offer(String id, LinearSum[] reserve) {
        if (!Arrays.stream(reserve).allMatch(LinearSum::isConstant)) {
            reserveMw.put(id, reserve);
        }
    }

    private void balances(double mostMissedMw) {
        for (int t = 0; t < periods; t++) {
            if (network == null) {
                balance(
                        total(injectionsMw.getOrDefault("", List.of()), t),
                        forecast.loadMw().at(t),
                        mostMissedMw);
            }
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
    private void fluctuation() {
        exact = false;
        convex = false;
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
