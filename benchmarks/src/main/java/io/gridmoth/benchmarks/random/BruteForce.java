package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.milp.HourlyRates;
import io.gridmoth.benchmarks.milp.UnitBounds;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest feasible schedule of a few thermal units, among all in which every unit but one is off, on a kink or on a
 * grid. The remaining unit meets the balance, losses included.
 */
final class BruteForce {
    static final int MOST_UNIT_PERIODS = 6;

    private static final int GRID_SCHEDULES = 2000;
    private static final int FINEST_GRID = 300;
    private static final int LOSS_PASSES = 14;

    /** One period's outputs, and what they add to the objective. */
    private record State(double[] mw, double objective) {}

    private final DispatchCase problem;
    private final List<UnitPath> paths;
    private final List<List<State>> states;
    private double least = Double.POSITIVE_INFINITY;
    private @Nullable Dispatch best;

    private BruteForce(DispatchCase problem) {
        this.problem = problem;
        paths = problem.system().thermalUnits().stream()
                .map(unit -> new UnitPath(new UnitBounds(
                        unit, problem.forecast(), problem.system().periodHours())))
                .toList();
        states = Draws.list(problem.periods(), this::balancedStates);
    }

    /** Empty if the case is too large, has other assets, or has no such schedule. */
    static Optional<Dispatch> cheapest(DispatchCase problem) {
        int units = problem.system().thermalUnits().size();
        if (units < 2
                || units > 3
                || units * problem.periods() > MOST_UNIT_PERIODS
                || !problem.system().chpUnits().isEmpty()
                || !problem.system().boilers().isEmpty()
                || !problem.forecast().renewables().isEmpty()
                || !problem.forecast().markets().isEmpty()
                || problem.system().network() != null
                || !problem.fleets().isEmpty()) {
            return Optional.empty();
        }
        BruteForce search = new BruteForce(problem);
        if (search.states.stream().noneMatch(List::isEmpty)) {
            search.extend(0, 0);
        }
        return Optional.ofNullable(search.best);
    }

    /** The outputs at which a limit or a cost changes. Some may be out of range. */
    static double[] kinks(UnitBounds limits, int t) {
        ThermalUnit unit = limits.unit;
        DoubleStream.Builder mw = DoubleStream.builder();
        mw.add(unit.minMw()).add(limits.topMw[t]).add(limits.startMw).add(limits.lastOutputMw);
        unit.prohibitedZones().forEach(zone -> mw.add(zone.fromMw()).add(zone.toMw()));
        Double initialMw = limits.initialMw;
        if (t == 0 && initialMw != null) {
            mw.add(initialMw - limits.fallMw[0]).add(initialMw + limits.riseMw[0]);
        }
        if (unit.cost() instanceof CostCurve.Piecewise curve) {
            curve.points().forEach(point -> mw.add(point.mw()));
        } else if (unit.cost() instanceof CostCurve.Polynomial curve && curve.valveFrequency() > 0) {
            double arch = Math.PI / curve.valveFrequency();
            DoubleStream.iterate(unit.minMw(), at -> at < unit.maxMw(), at -> at + arch)
                    .forEach(mw);
        }
        return mw.build().filter(Double::isFinite).toArray();
    }

    private void extend(int t, double objective) {
        if (t == problem.periods()) {
            if (objective < least && hasReserve(t - 1)) {
                least = objective;
                best = dispatch();
            }
            return;
        }
        double leastLater = IntStream.range(t + 1, problem.periods())
                .mapToDouble(later -> states.get(later).get(0).objective())
                .sum();
        for (State state : states.get(t)) {
            if (objective + state.objective() + leastLater >= least) {
                return;
            }
            if (tryState(t, state) && (t == 0 || hasReserve(t - 1))) {
                double starts =
                        paths.stream().mapToDouble(path -> path.startCost(t)).sum();
                extend(
                        t + 1,
                        objective + state.objective() + problem.objective().costWeight() * starts);
            }
        }
    }

    private boolean tryState(int t, State state) {
        for (int i = 0; i < paths.size(); i++) {
            if (!paths.get(i).tryStep(t, state.mw()[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean hasReserve(int t) {
        double required = problem.forecast().reserveMw().at(t);
        return required == 0
                || paths.stream().mapToDouble(path -> path.reserveMw(t)).sum() >= required - UnitBounds.ROUNDING;
    }

    /** By rising objective. */
    private List<State> balancedStates(int t) {
        double freedoms = (paths.size() - 1) * problem.periods();
        int steps = (int) Math.min(FINEST_GRID, Math.pow(GRID_SCHEDULES, 1 / freedoms));
        List<double[]> choices =
                paths.stream().map(path -> choices(path, t, steps)).toList();
        List<State> found = new ArrayList<>();
        for (int balancing = 0; balancing < paths.size(); balancing++) {
            enumerate(t, balancing, choices, new double[paths.size()], 0, found);
        }
        found.sort(Comparator.comparingDouble(State::objective));
        return found;
    }

    private static double[] choices(UnitPath path, int t, int steps) {
        double min = path.limits.unit.minMw();
        DoubleStream grid = IntStream.range(0, steps).mapToDouble(k -> min + (path.limits.topMw[t] - min) * k / steps);
        return DoubleStream.concat(
                        DoubleStream.concat(grid, DoubleStream.of(UnitPath.OFF)), Arrays.stream(kinks(path.limits, t)))
                .filter(mw -> path.fits(t, mw))
                .distinct()
                .toArray();
    }

    private void enumerate(int t, int balancing, List<double[]> choices, double[] mw, int unit, List<State> found) {
        if (unit < mw.length) {
            for (double output : unit == balancing ? new double[1] : choices.get(unit)) {
                mw[unit] = output;
                enumerate(t, balancing, choices, mw, unit + 1, found);
            }
            return;
        }
        for (int pass = problem.system().losses() == null ? 1 : LOSS_PASSES; pass > 0; pass--) {
            mw[balancing] += unservedMw(t, mw);
        }
        if (paths.get(balancing).fits(t, mw[balancing])) {
            HourlyRates rates = new HourlyRates(problem.objective());
            double rate = 0;
            for (int i = 0; i < mw.length; i++) {
                rate += Double.isNaN(mw[i]) ? 0 : rates.of(paths.get(i).limits.unit, mw[i]);
            }
            found.add(new State(mw.clone(), rate * problem.system().periodHours()));
        }
    }

    private double unservedMw(int t, double[] mw) {
        Losses losses = problem.system().losses();
        double unserved = problem.forecast().loadMw().at(t) + (losses == null ? 0 : losses.b00());
        for (int i = 0; i < mw.length; i++) {
            unserved -= given(mw[i]) * (1 - (losses == null ? 0 : losses.b0().get(i)));
            for (int j = 0; losses != null && j < mw.length; j++) {
                unserved += given(mw[i]) * losses.b().get(i).get(j) * given(mw[j]);
            }
        }
        return unserved;
    }

    private static double given(double output) {
        return Double.isNaN(output) ? 0 : output;
    }

    private Dispatch dispatch() {
        Map<String, Series> powerMw = new LinkedHashMap<>();
        Map<String, Series> on = new LinkedHashMap<>();
        Map<String, Series> reserveMw = new LinkedHashMap<>();
        for (UnitPath path : paths) {
            String id = path.limits.unit.id();
            powerMw.put(id, path.outputs());
            reserveMw.put(id, path.reserves());
            if (path.limits.unit.commitment() != null) {
                on.put(id, path.states());
            }
        }
        return new Dispatch(powerMw, Map.of(), Map.of())
                .toBuilder().on(on).reserveMw(reserveMw).build();
    }
}
