package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.metaheuristics.search.Candidate;
import io.gridmoth.metaheuristics.search.Problem;
import io.gridmoth.metaheuristics.search.Repair;
import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A valid case as a search problem. It holds scratch space, so each run needs its own. */
public final class DispatchProblem implements Problem {
    private static final int COST = 0;
    private static final int EMISSION = 1;
    private static final int VIOLATION = 2;
    private static final int SUBTOTALS_PER_PERIOD = 3;

    private final DispatchCase problem;
    private final Objective weights;
    private final boolean emits;
    private final GeneLayout layout;
    private final Curves curves;
    private final PeriodRepair periods;
    private final FleetRepair[] fleets;

    /** @param front whether emission is needed even if the case gives it no weight */
    public DispatchProblem(DispatchCase problem, Repair repair, boolean front) {
        this.problem = problem;
        weights = problem.objective();
        emits = front || weights.emissionWeight() != 0;
        layout = new GeneLayout(problem);
        curves = new Curves(problem.system(), layout);
        periods = new PeriodRepair(problem, layout, repair);
        fleets = new FleetRepair[problem.fleets().size()];
        Arrays.setAll(fleets, k -> new FleetRepair(problem.fleets().get(k), layout, layout.firstFleet + k));
    }

    @Override
    public double[] lower() {
        return layout.lower.clone();
    }

    @Override
    public double[] upper() {
        return layout.upper.clone();
    }

    @Override
    public int subtotals() {
        return SUBTOTALS_PER_PERIOD * layout.periods;
    }

    /** A period needs no repair if it and the one before are as in the origin, and no new sums if it ends so. */
    @Override
    public void evaluate(Candidate candidate, @Nullable Candidate origin, RandomGenerator random) {
        double[] genes = candidate.genes();
        double[] subtotals = candidate.subtotals();
        for (FleetRepair fleet : fleets) {
            fleet.repair(genes, random);
        }
        if (origin != null) {
            System.arraycopy(origin.subtotals(), 0, subtotals, 0, subtotals.length);
        }
        int t = nextChange(genes, origin, 0);
        while (t < layout.periods) {
            int row = t * layout.width;
            int slot = t * SUBTOTALS_PER_PERIOD;
            subtotals[slot + VIOLATION] = periods.repair(genes, t, random);
            int next = nextChange(genes, origin, t);
            if (next == t) {
                subtotals[slot + COST] = curves.cost(genes, row);
                subtotals[slot + EMISSION] = emits ? curves.emission(genes, row) : 0;
                next++;
            }
            t = next;
        }
        score(candidate);
    }

    private int nextChange(double[] genes, @Nullable Candidate origin, int period) {
        if (origin == null) {
            return period;
        }
        int from = period * layout.width;
        int offset = Arrays.mismatch(genes, from, genes.length, origin.genes(), from, genes.length);
        return offset < 0 ? layout.periods : period + offset / layout.width;
    }

    private void score(Candidate candidate) {
        double[] subtotals = candidate.subtotals();
        double cost = 0;
        double emission = 0;
        double violation = 0;
        for (int slot = 0; slot < subtotals.length; slot += SUBTOTALS_PER_PERIOD) {
            cost += subtotals[slot + COST];
            emission += subtotals[slot + EMISSION];
            violation += subtotals[slot + VIOLATION];
        }
        cost *= layout.hours;
        emission *= layout.hours;
        double objective = weights.costWeight() * cost + weights.emissionWeight() * emission;
        if (weights.fluctuationWeight() != 0) {
            objective += weights.fluctuationWeight() * fluctuation(candidate.genes());
        }
        candidate.score(objective, cost, emission, violation);
    }

    private double fluctuation(double[] genes) {
        double total = 0;
        double before = periods.residualMw(genes, 0);
        for (int t = 1; t < layout.periods; t++) {
            double now = periods.residualMw(genes, t);
            total += (now - before) * (now - before);
            before = now;
        }
        return total;
    }

    /** The tables of an evaluated candidate. Curtailment falls on each renewable in proportion to its range. */
    public Dispatch dispatch(Candidate candidate) {
        double[] genes = candidate.genes();
        PowerSystem system = problem.system();
        List<String> chpIds = system.chpUnits().stream().map(ChpUnit::id).toList();
        Map<String, Series> power =
                table(genes, 0, Stream.concat(system.thermalUnits().stream().map(ThermalUnit::id), chpIds.stream()));
        double[] shares = new double[layout.periods];
        Arrays.setAll(shares, t -> periods.renewableShare(genes, t));
        for (Renewable plant : problem.forecast().renewables()) {
            power.put(
                    plant.id(),
                    series(t -> (1 - shares[t]) * plant.minMw().at(t)
                            + shares[t] * plant.availableMw().at(t)));
        }
        return new Dispatch(
                power,
                table(
                        genes,
                        layout.firstHeat,
                        Stream.concat(chpIds.stream(), system.boilers().stream().map(Boiler::id))),
                table(genes, layout.firstFleet, problem.fleets().stream().map(Fleet::id)));
    }

    private Map<String, Series> table(double[] genes, int firstColumn, Stream<String> ids) {
        Map<String, Series> table = new LinkedHashMap<>();
        for (String id : ids.toList()) {
            int column = firstColumn + table.size();
            table.put(id, series(t -> genes[t * layout.width + column]));
        }
        return table;
    }

    private Series series(IntToDoubleFunction value) {
        return Series.of(IntStream.range(0, layout.periods).mapToDouble(value).toArray());
    }
}
