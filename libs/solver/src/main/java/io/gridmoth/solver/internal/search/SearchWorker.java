package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Balance;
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
    private static final int MOST_MEMBERS = 7;
    /** How many sizes of move there are, from the largest down. */
    private static final int MEMBER_COUNTS = 4;

    private static final int SHORTEST_WINDOW = 2;
    private static final int LONGEST_WINDOW = 8;
    private static final int BEAM_WIDTH = 6;
    private static final int KNAPSACK_WIDTH = 300;
    /** How many members are picked for being off their kinks, where most of the cost above the bound arises. */
    private static final int SEEDS = 1;

    /** The plan that the walk is at. */
    final Plan plan;

    private final IndexedProblem problem;
    private final Lattice[] lattices;
    private final Prices prices;
    private final SplittableRandom random;
    private final Beam beam;
    private final Knapsack knapsack;
    private final UnitBeamAsset[] unitMembers = new UnitBeamAsset[MOST_MEMBERS];
    private final int[] indices = new int[MOST_MEMBERS];
    private final boolean tiedInTime;
    private final boolean roughBoilers;
    private MovableAssets crew;

    SearchWorker(
            IndexedProblem problem, LocalSearch.Guide guide, Plan start, MovableAssets crew, SplittableRandom random) {
        this.problem = problem;
        lattices = guide.lattices();
        prices = guide.prices();
        this.random = random;
        this.crew = crew;
        plan = start;
        beam = new Beam(problem.losses, MOST_MEMBERS);
        knapsack = new Knapsack(problem);
        Lattice largest = lattices[0];
        boolean ramps = false;
        boolean rough = false;
        for (Lattice lattice : lattices) {
            largest = lattice.mw.length > largest.mw.length ? lattice : largest;
            ramps |= lattice.unit.hasRamps();
            rough |= lattice.unit.makesHeatOnly && !lattice.unit.convex;
        }
        tiedInTime = ramps;
        roughBoilers = rough;
        for (int m = 0; m < unitMembers.length; m++) {
            unitMembers[m] = new UnitBeamAsset(largest);
        }
    }

    void assign(MovableAssets assigned) {
        crew = assigned;
    }

    /** Moves until the work is done or time is up, and returns the work. */
    long walk(long quota, double temperature, WorkBudget budget) {
        beam.work = 0;
        knapsack.work = 0;
        while (beam.work + knapsack.work < quota && !budget.isOutOfTime()) {
            beam.work += 50;
            if (random.nextDouble() < KNAPSACK_SHARE) {
                repack();
            } else {
                replan(temperature);
            }
        }
        return beam.work + knapsack.work;
    }

    /** Re-plans many units in one period. */
    void repack() {
        int t = random.nextInt(problem.periods);
        int[] pool = crew.power();
        int[] members = new int[Math.min(pool.length, Knapsack.MOST_UNITS)];
        int count = 0;
        int seeds = pool.length > members.length ? focus(pool, t, 3) : 0;
        for (int k = 0; k < pool.length && count < members.length; k++) {
            int i = k < seeds ? pool[k] : MovableAssets.draw(pool, k, random);
            if (problem.units[i].on[t] && problem.units[i].chp == null) {
                members[count++] = i;
            }
        }
        if (count > 1) {
            knapsack.search(plan, t, Arrays.copyOf(members, count), problem.power.price(prices, t), KNAPSACK_WIDTH);
        }
    }

    private void replan(double temperature) {
        boolean heat = roughBoilers && random.nextInt(3) == 0;
        boolean withFleet =
                !heat && crew.fleets().length > 0 && problem.periods > 1 && random.nextDouble() < FLEET_SHARE;
        int[] pool = heat ? crew.boilers() : crew.power();
        boolean wide = random.nextDouble() < LONG_WINDOW_SHARE;
        int most = Math.min(MOST_MEMBERS, Math.max(5, pool.length + 1));
        int units = Math.min(pool.length, Math.max(2, most - random.nextInt(MEMBER_COUNTS) - (withFleet ? 1 : 0)));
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
        int seeds = focus(pool, centre, Math.min(units - 1, SEEDS));
        for (int m = 0; m < units; m++) {
            indices[m] = m < seeds ? pool[m] : MovableAssets.draw(pool, m, random);
        }
        if (!enlist(units, window, kick ? centre : -1)) {
            return;
        }
        if (withFleet) {
            beam.members[units] = new FleetBeamAsset(
                    problem, plan, crew.fleets()[random.nextInt(crew.fleets().length)], window, beam.price);
        }
        double allowance = kick ? -temperature * Math.log(1 - random.nextDouble()) : 0;
        beam.search(window.steps(), wide ? 4 * BEAM_WIDTH : BEAM_WIDTH, allowance, !kick);
    }

    private Window windowAround(int centre, boolean wide) {
        int length = wide ? Window.MOST_STEPS : random.nextInt(SHORTEST_WINDOW, LONGEST_WINDOW + 1);
        int first = centre - random.nextInt(length);
        int from = length >= problem.periods ? 0 : Math.max(0, first);
        int to = length >= problem.periods ? problem.periods : Math.min(problem.periods, first + length);
        return new Window(from, to - from, random.nextBoolean() ? 1 : -1);
    }

    /** Makes members of the units drawn. False if the last of them is to be kicked in a period, and cannot be. */
    private boolean enlist(int units, Window window, int kickedPeriod) {
        int partners = 0;
        for (int m = units - 1; m >= 0; m--) {
            int i = indices[m];
            Unit unit = problem.units[i];
            RampedBeamAsset member = unitMembers[m];
            if (unit.chp == null) {
                member.limit(problem, plan, i, window, beam.price);
            } else {
                int partner =
                        partners < crew.boilers().length ? MovableAssets.draw(crew.boilers(), partners++, random) : -1;
                member = new ChpBeamAsset(problem, plan, i, partner, window, beam.price);
            }
            if (m == units - 1
                    && kickedPeriod >= 0
                    && !member.pin(
                            window.stepOf(kickedPeriod),
                            neighbour(unit, plan.output[i][kickedPeriod]),
                            window.steps())) {
                return false;
            }
            beam.work += unit.chp == null
                    ? unitMembers[m].prepare(lattices[i], plan.output[i], window)
                    : 20L * window.steps();
            beam.members[m] = member;
        }
        return true;
    }

    private double neighbour(Unit unit, double mw) {
        if (unit.chp != null) {
            return unit.chp.region().power[random.nextInt(unit.chp.region().power.length)];
        }
        int below = Doubles.firstAtLeast(unit.anchors, mw - 1e-3) - 1;
        int above = Doubles.firstAtLeast(unit.anchors, mw + 1e-3);
        boolean up = above < unit.anchors.length && (below < 0 || random.nextBoolean());
        return unit.anchors[up ? above : Math.max(0, below)];
    }

    /** Brings to the front of the pool up to {@code wanted} units that are off their kinks in a period, and counts them. */
    private int focus(int[] pool, int t, int wanted) {
        int found = 0;
        int offset = random.nextInt(pool.length);
        for (int k = 0; k < pool.length && found < wanted; k++) {
            int place = (offset + k) % pool.length;
            if (place >= found && isAdrift(pool[place], t)) {
                MovableAssets.take(pool, found++, place);
            }
            beam.work++;
        }
        return found;
    }

    /** Whether a unit is off the lattice's chains, as the one that balances a period is. */
    private boolean isAdrift(int i, int t) {
        Unit unit = problem.units[i];
        double[] path = plan.output[i];
        if (path[t] <= unit.floorBetween(path, t) + 1e-6 || path[t] >= unit.ceilingBetween(path, t) - 1e-6) {
            return false;
        }
        int k = Doubles.firstAtLeast(unit.anchors, path[t] - 1e-6);
        return k < unit.anchors.length && unit.anchors[k] > path[t] + 1e-6;
    }
}
