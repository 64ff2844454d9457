package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.Curve;
import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.work.WorkBudget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One thread's walk through plans. Most moves only improve; a kick pins a unit to a neighbouring kink, re-plans around
 * that, and may be kept at a loss, as in simulated annealing.
 */
final class SearchWorker {
    private static final double KICK_SHARE = 0.5;
    private static final double KNAPSACK_SHARE = 0.02;
    private static final double FLEET_SHARE = 0.4;
    private static final double LONG_WINDOW_SHARE = 0.02;
    private static final int MOST_ASSETS = 7;
    /** How many sizes of move there are, from the largest down. */
    private static final int MOVE_SIZES = 4;

    private static final int SHORTEST_WINDOW = 2;
    private static final int LONGEST_WINDOW = 8;
    private static final int BEAM_WIDTH = 6;
    private static final int KNAPSACK_WIDTH = 300;
    /** How many units are picked for being off their kinks, where most of the cost above the bound arises. */
    private static final int OFF_KINK_UNITS = 1;

    private static final int OFF_KINK_KNAPSACK_UNITS = 3;
    private static final int MOST_REDRAWS = 4;
    /** The work of setting up a move, and of a CHP unit's step. */
    private static final int MOVE_WORK = 50;

    private static final long CHP_STEP_WORK = 20;

    /** The plan that the walk is at. */
    final Plan plan;

    private final IndexedProblem problem;
    private final Lattice[] lattices;
    private final Prices prices;
    private final SplittableRandom random;
    private final Beam beam;
    private final Knapsack knapsack;
    private final LimitGuard guard;
    private final double[] ownPrice = new double[Window.MOST_STEPS];
    private final UnitBeamAsset[] unitAssets = new UnitBeamAsset[MOST_ASSETS];
    private final int[] indices = new int[MOST_ASSETS];
    private final boolean tiedInTime;
    private final boolean nonConvexBoilers;
    /** By period, the reserve that this walk may give up. */
    private final double[] spareMw;

    private MovableAssets movable;

    SearchWorker(
            IndexedProblem problem,
            LocalSearch.Guide guide,
            Plan start,
            MovableAssets movable,
            SplittableRandom random) {
        this.problem = problem;
        lattices = guide.lattices();
        prices = guide.prices();
        this.random = random;
        this.movable = movable;
        plan = start;
        spareMw = new double[problem.periods];
        double[] reservePrice = Arrays.copyOf(problem.reserve.prices(prices), problem.periods);
        guard = new LimitGuard(problem, prices, plan);
        beam = new Beam(
                problem.losses, new BeamReserve(problem.reserve.rows > 0, reservePrice, spareMw), guard, MOST_ASSETS);
        knapsack = new Knapsack(problem, plan, reservePrice, spareMw, guard);
        measureSpareReserve(1);
        Lattice largest = lattices[0];
        boolean ramps = false;
        boolean nonConvex = false;
        for (Lattice lattice : lattices) {
            largest = lattice.mw.length > largest.mw.length ? lattice : largest;
            ramps |= lattice.unit.hasRamps();
            nonConvex |= lattice.unit.makesHeatOnly && !lattice.unit.convex;
        }
        tiedInTime = ramps;
        nonConvexBoilers = nonConvex;
        for (int m = 0; m < unitAssets.length; m++) {
            unitAssets[m] = new UnitBeamAsset(largest, reservePrice);
        }
    }

    /** Shares out the assets and the spare reserve among walks that work on one plan. */
    static void deal(SearchWorker[] walks, MovableAssets all, SplittableRandom random) {
        MovableAssets[] shares = all.deal(walks.length, random);
        for (int k = 0; k < walks.length; k++) {
            walks[k].movable = shares[k];
            walks[k].measureSpareReserve(1.0 / walks.length);
        }
    }

    /** Lets this walk give up a share of the reserve that its plan holds beyond the requirement. */
    private void measureSpareReserve(double share) {
        double[] missing = problem.reserve.missing(plan);
        for (int t = 0; t < missing.length; t++) {
            spareMw[t] = -share * missing[t];
        }
    }

    /** Moves until the work is done or time is up, and returns the work. */
    long walk(long quota, double temperature, WorkBudget budget) {
        beam.work = 0;
        knapsack.work = 0;
        while (beam.work + knapsack.work < quota && !budget.isOutOfTime()) {
            beam.work += MOVE_WORK;
            if (random.nextDouble() < KNAPSACK_SHARE) {
                replanPeriod();
            } else {
                replan(temperature);
            }
        }
        return beam.work + knapsack.work;
    }

    /** Re-plans many units in one period. */
    void replanPeriod() {
        int t = random.nextInt(problem.periods);
        int[] pool = movable.power();
        int[] assets = new int[Math.min(pool.length, Knapsack.MOST_UNITS)];
        int count = 0;
        int offKink = pool.length > assets.length ? bringOffKinkForward(pool, t, OFF_KINK_KNAPSACK_UNITS) : 0;
        for (int k = 0; k < pool.length && count < assets.length; k++) {
            int i = k < offKink ? pool[k] : MovableAssets.draw(pool, k, random);
            if (problem.units[i].on[t] && problem.units[i].chp == null) {
                assets[count++] = i;
            }
        }
        if (count > 1) {
            knapsack.search(t, Arrays.copyOf(assets, count), problem.power.price(prices, t), KNAPSACK_WIDTH);
        }
    }

    private void replan(double temperature) {
        boolean heat = nonConvexBoilers && random.nextInt(3) == 0;
        boolean withFleet =
                !heat && movable.fleets().length > 0 && problem.periods > 1 && random.nextDouble() < FLEET_SHARE;
        int[] pool = heat ? movable.boilers() : movable.power();
        boolean wide = random.nextDouble() < LONG_WINDOW_SHARE;
        int most = Math.min(MOST_ASSETS, Math.max(5, pool.length + 1));
        int units = Math.min(pool.length, Math.max(2, most - random.nextInt(MOVE_SIZES) - (withFleet ? 1 : 0)));
        beam.count = units + (withFleet ? 1 : 0);
        if (beam.count < 2) {
            return;
        }
        int centre = random.nextInt(problem.periods);
        Window window = tiedInTime || withFleet ? windowAround(centre, wide) : new Window(centre, 1, 1);
        Balance balance = problem.balanceOf(problem.units[pool[0]]);
        for (int step = 0; step < window.steps(); step++) {
            beam.price[step] = balance.price(prices, window.period(step));
        }

        boolean kick = random.nextDouble() < KICK_SHARE;
        int offKink = bringOffKinkForward(pool, centre, Math.min(units - 1, OFF_KINK_UNITS));
        for (int m = 0; m < units; m++) {
            indices[m] = m < offKink ? pool[m] : drawRunning(pool, m, centre);
        }
        if (!prepareUnits(units, window, kick ? centre : -1)) {
            return;
        }
        if (withFleet) {
            int f = movable.fleets()[random.nextInt(movable.fleets().length)];
            beam.assets[units] =
                    new FleetBeamAsset(problem, plan, f, window, enter(units, problem.units.length + f, window));
        }
        double allowance = kick ? -temperature * Math.log(1 - random.nextDouble()) : 0;
        beam.search(window, wide ? 4 * BEAM_WIDTH : BEAM_WIDTH, allowance, !kick);
    }

    /** Gives an asset a place in the beam, and returns its price in each step. */
    private double[] enter(int place, int asset, Window window) {
        beam.numbers[place] = asset;
        for (int step = 0; step < window.steps(); step++) {
            beam.premium[place][step] = guard.premium(asset, window.period(step));
            ownPrice[step] = beam.price[step] + beam.premium[place][step];
        }
        return ownPrice;
    }

    /** Draws a unit into a place of the pool, and draws again, a few times, while it is off in a period. */
    private int drawRunning(int[] pool, int place, int t) {
        int drawn = MovableAssets.draw(pool, place, random);
        for (int again = 0; again < MOST_REDRAWS && !problem.units[drawn].on[t]; again++) {
            drawn = MovableAssets.draw(pool, place, random);
        }
        return drawn;
    }

    private Window windowAround(int centre, boolean wide) {
        int length = wide ? Window.MOST_STEPS : random.nextInt(SHORTEST_WINDOW, LONGEST_WINDOW + 1);
        int first = centre - random.nextInt(length);
        int from = length >= problem.periods ? 0 : Math.max(0, first);
        int to = length >= problem.periods ? problem.periods : Math.min(problem.periods, first + length);
        return new Window(from, to - from, random.nextBoolean() ? 1 : -1);
    }

    /** Puts the units drawn into the beam. False if the last of them is to be kicked in a period, and cannot be. */
    private boolean prepareUnits(int units, Window window, int kickedPeriod) {
        int partners = 0;
        for (int m = units - 1; m >= 0; m--) {
            int i = indices[m];
            Unit unit = problem.units[i];
            RampedBeamAsset asset = unitAssets[m];
            if (unit.chp == null) {
                asset.limit(problem, plan, i, window, enter(m, i, window));
            } else {
                int partner = partners < movable.boilers().length
                        ? MovableAssets.draw(movable.boilers(), partners++, random)
                        : -1;
                asset = new ChpBeamAsset(problem, plan, i, partner, window, enter(m, i, window));
            }
            if (m == units - 1
                    && kickedPeriod >= 0
                    && !asset.pin(
                            window.stepOf(kickedPeriod),
                            neighbour(unit, plan.output[i][kickedPeriod]),
                            window.steps())) {
                return false;
            }
            beam.work += unit.chp == null ? unitAssets[m].prepare(lattices[i]) : CHP_STEP_WORK * window.steps();
            beam.assets[m] = asset;
        }
        return true;
    }

    private double neighbour(Unit unit, double mw) {
        if (unit.chp != null) {
            return unit.chp.region().power[random.nextInt(unit.chp.region().power.length)];
        }
        int below = Doubles.firstAtLeast(unit.anchors, mw - RampedBeamAsset.LEAST_KICK_MW) - 1;
        int above = Doubles.firstAtLeast(unit.anchors, mw + RampedBeamAsset.LEAST_KICK_MW);
        boolean up = above < unit.anchors.length && (below < 0 || random.nextBoolean());
        return unit.anchors[up ? above : Math.max(0, below)];
    }

    /** Brings to the front of the pool up to {@code wanted} units that are off their kinks in a period, and counts them. */
    private int bringOffKinkForward(int[] pool, int t, int wanted) {
        int found = 0;
        int offset = random.nextInt(pool.length);
        for (int k = 0; k < pool.length && found < wanted; k++) {
            int place = (offset + k) % pool.length;
            if (place >= found && isOffKinks(pool[place], t)) {
                MovableAssets.take(pool, found++, place);
            }
            beam.work++;
        }
        return found;
    }

    /** Whether a unit is on neither a kink nor the end of a ramp, as the one that balances a period is. */
    private boolean isOffKinks(int i, int t) {
        Unit unit = problem.units[i];
        double[] path = plan.output[i];
        if (path[t] <= unit.floorBetween(path, t) + Curve.ON_KINK_MW
                || path[t] >= unit.ceilingBetween(path, t) - Curve.ON_KINK_MW) {
            return false;
        }
        int k = Doubles.firstAtLeast(unit.anchors, path[t] - Curve.ON_KINK_MW);
        return k < unit.anchors.length && unit.anchors[k] > path[t] + Curve.ON_KINK_MW;
    }
}
