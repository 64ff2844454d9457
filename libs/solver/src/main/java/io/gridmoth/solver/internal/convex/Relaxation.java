package io.gridmoth.solver.internal.convex;

import io.gridmoth.solver.internal.problem.Cogeneration;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.PlanRepair;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Score;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.WatchedLimits;
import io.gridmoth.solver.internal.work.WorkBudget;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The problem with each curve and region replaced by its convex hull. What is not quadratic is expanded until it settles. */
public final class Relaxation {
    /** The duality gaps at which a program counts as solved, and as good enough for a start. */
    static final double TIGHT = 1e-11;

    private static final double LOOSE = 1e-6;
    /** Expanding ends once no output moves further than this. */
    private static final double SETTLED_MW = 2e-3;

    private static final double ROUGHLY_SETTLED_MW = 2;
    /** A shortfall must not be the error of the expansion. */
    private static final double SHORT_SETTLED_MW = 1e-5;

    private static final int MOST_EXPANSIONS = 40;
    /** The share of the time that expanding may take where the result is only a start. */
    private static final double ROUGH_SHARE = 0.25;

    private final IndexedProblem problem;
    private final Workers workers;
    private final boolean quadratic;

    private final boolean rough;
    private ConvexSolver solver;

    public Relaxation(IndexedProblem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        solver = new ConvexSolver(problem, workers);
        boolean exact = !problem.losses.isQuadratic();
        boolean valvePoints = false;
        for (Unit unit : problem.units) {
            valvePoints |= !unit.convex && !unit.curve.isPiecewiseLinear();
            exact &= unit.chp == null
                    ? !unit.convex || unit.curve.isPiecewiseQuadratic()
                    : isConvexQuadratic(unit, unit.chp);
        }
        quadratic = exact;
        rough = valvePoints;
    }

    /** Whether the relaxation is only a start, as it is with valve points. */
    public boolean isRough() {
        return rough;
    }

    /** Whether it relaxes only what {@link Branching} splits on, so that a solution which breaks none of that is optimal. */
    boolean isExact() {
        return quadratic
                && Arrays.stream(problem.units).allMatch(unit -> unit.convex || unit.curve.isPiecewiseLinear());
    }

    /**
     * Whether a solution's shortfall is the least, and not only the least nearby. With losses, that needs them to be
     * convex, no period in which more of them would help, and more of a shortfall than a finite penalty leaves.
     */
    public boolean provesShortfall(Solution solution) {
        if (!solution.converged() || isRestricted(solution)) {
            return false;
        }
        double shortMw = solution.score().mismatchMw() + solution.score().lackingReserveMw();
        return !problem.losses.isQuadratic()
                || (problem.losses.isConvex()
                        && (shortMw == 0 || shortMw > SETTLED_MW)
                        && Arrays.stream(problem.power.prices(solution.prices()))
                                .noneMatch(price -> price < 0 && problem.isBeyondSlopes(price)));
    }

    /** Whether a row binds that rules out more than its limit does. */
    static boolean isRestricted(Solution solution) {
        WatchedLimits limits = solution.problem().limits;
        return IntStream.range(0, limits.rows)
                .anyMatch(k -> limits.row(k).restricts()
                        && solution.problem().isBeyondSlopes(limits.price(solution.prices(), k)));
    }

    /** Of the last solve's optima, the one that {@link LeastCycling} prefers; null if none is found. */
    @Nullable
    Plan amongOptima(WorkBudget budget) {
        return solver.amongOptima(budget);
    }

    /**
     * Solves the whole problem. With losses it outlasts the budget until a plan can be balanced: better late than to
     * report a shortfall that is not there.
     *
     * @param stop ends the solve at its first point that keeps all rows
     */
    public Solution solve(WorkBudget budget, BooleanSupplier stop) {
        Expansion start = start();
        solver = new ConvexSolver(
                problem.grid == null ? problem : LimitScreen.apply(problem, start, workers, budget), workers);
        PriceScreen screen = quadratic && !rough ? PriceScreen.of(problem) : null;
        if (screen != null) {
            Solution screened = solver.solve(screen.box(), start, TIGHT, budget, stop);
            if (screen.holds(screened)) {
                return screened;
            }
            if (stop.getAsBoolean()) {
                return screened.unfinished();
            }
        }
        if (!problem.losses.isQuadratic()) {
            return solve(new Box(problem), start, budget, last -> stop);
        }
        BooleanSupplier enough = rough ? budget.share(ROUGH_SHARE)::isOutOfTime : stop;
        return solve(
                new Box(problem), start, budget, last -> last != null && canBeBalanced(last) ? enough : () -> false);
    }

    /** A solution without ramps and to a few digits, which is good for its prices and its rows. */
    public Solution roughly(WorkBudget budget) {
        return LimitScreen.solve(problem, start(), workers, budget);
    }

    private Expansion start() {
        Prices guess = Prices.zero(problem);
        Arrays.fill(guess.rows(), problem.power.first, problem.power.first + problem.power.rows, problem.usualSlope);
        return new Expansion(Plan.middle(problem), guess, Expansion.Shape.HULL);
    }

    Solution solve(Box box, Solution parent, double wear, WorkBudget budget) {
        Expansion start = new Expansion(parent.plan(), parent.prices(), Expansion.Shape.HULL, wear);
        return solve(box, start, budget, last -> budget::isOutOfTime);
    }

    /** @param stopAfter gives the test that ends the next expansion, from the plan of the last; null before the first */
    private Solution solve(
            Box box, Expansion start, WorkBudget budget, Function<@Nullable Plan, BooleanSupplier> stopAfter) {
        double tolerance = rough ? LOOSE : TIGHT;
        Expansion around = start;
        Solution solution = solver.leastMismatch(box, around, tolerance, budget, stopAfter.apply(null));
        for (int round = 1; !quadratic && round < MOST_EXPANSIONS; round++) {
            double moved = distance(around.plan(), solution.plan());
            boolean feasible = solution.score().isFeasible();
            if (moved < (feasible ? rough ? ROUGHLY_SETTLED_MW : SETTLED_MW : SHORT_SETTLED_MW)) {
                break;
            }
            BooleanSupplier stop = stopAfter.apply(solution.plan());
            if (stop.getAsBoolean()) {
                return solution.unfinished();
            }
            around = around.at(solution.plan(), solution);
            Solution next = solver.leastMismatch(box, around, feasible ? tolerance : TIGHT, budget, stop);
            if (!next.converged()) {
                return solution.unfinished();
            }
            boolean settled = isSettled(solution.score(), next.score());
            solution = next;
            if (settled) {
                break;
            }
        }
        return solution;
    }

    private boolean canBeBalanced(Plan plan) {
        Plan repaired = plan.copy();
        PlanRepair.apply(problem, repaired);
        return problem.score(repaired).isFeasible();
    }

    private static boolean isSettled(Score before, Score after) {
        return Math.abs(after.objective() - before.objective()) <= TIGHT * Math.abs(after.objective())
                && Math.abs(after.mismatchMw() - before.mismatchMw())
                                + Math.abs(after.lackingReserveMw() - before.lackingReserveMw())
                        < Tolerances.NOISE_MW;
    }

    private static boolean isConvexQuadratic(Unit unit, Cogeneration chp) {
        double determinant = 2 * chp.heatSquared() * unit.curve.smoothCurvature(0) - chp.powerHeat() * chp.powerHeat();
        return unit.convex && unit.curve.isPiecewiseQuadratic() && chp.heatSquared() >= 0 && determinant >= 0;
    }

    private static double distance(Plan from, Plan to) {
        double most = 0;
        for (int i = 0; i < from.output.length; i++) {
            for (int t = 0; t < from.output[i].length; t++) {
                most = Math.max(most, Math.abs(from.output[i][t] - to.output[i][t]));
                most = Math.max(most, from.heat[i].length == 0 ? 0 : Math.abs(from.heat[i][t] - to.heat[i][t]));
            }
        }
        return most;
    }
}
