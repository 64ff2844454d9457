package io.gridmoth.benchmarks.solver;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.Status;
import io.gridmoth.solver.Progress;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One solve by {@code auto}. It keeps to the first release's API, so that it runs on any release's libraries. */
final class TimedSolve {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** An objective and a proved gap to reach, and whether the solve ends there. */
    record Goal(double objective, double gap, boolean endsTheSolve) {
        static final Goal NONE = new Goal(Double.NEGATIVE_INFINITY, 0, false);

        boolean isMet(double found, @Nullable Double bound) {
            return found <= objective && bound != null && found - bound <= gap * Math.abs(found);
        }
    }

    /**
     * The times are in seconds from the call, and infinite for what never happened.
     *
     * @param objective as the verifier recomputes it; NaN without a feasible schedule
     * @param gap NaN without a bound
     */
    record Timing(double objective, double gap, double seconds, double toFeasible, double toGoal) {
        static final String MARK = "timing ";

        static Timing nothingIn(double seconds) {
            return new Timing(Double.NaN, Double.NaN, seconds, NEVER, NEVER);
        }

        void print() {
            System.out.println(MARK + objective + " " + gap + " " + seconds + " " + toFeasible + " " + toGoal);
        }
    }

    final Schedule schedule;

    private final Goal goal;
    private final long start = System.nanoTime();
    private volatile double toFeasible = NEVER;
    private volatile double toGoal = NEVER;

    TimedSolve(DispatchCase problem, SolveOptions options, Goal goal) {
        this.goal = goal;
        schedule = Solver.auto()
                .solve(
                        problem,
                        options.withCancelled(() -> goal.endsTheSolve() && toGoal < NEVER)
                                .withProgress(this::record));
    }

    /** Takes the case's file, the time limit, the seed, the goal's three parts, and the schedule's file. */
    public static void main(String[] arguments) throws IOException {
        TimedSolve solve = new TimedSolve(
                CaseJson.read(Path.of(arguments[0])),
                options(Double.parseDouble(arguments[1]), Long.parseLong(arguments[2])),
                new Goal(
                        Double.parseDouble(arguments[3]),
                        Double.parseDouble(arguments[4]),
                        Boolean.parseBoolean(arguments[5])));
        Files.write(Path.of(arguments[6]), Json.compact(ScheduleJson.write(solve.schedule)));
        solve.timing().print();
    }

    static SolveOptions options(double seconds, long seed) {
        return SolveOptions.of(new SolverSettings("auto", seconds, seed, Map.of()));
    }

    /** The goal counts as reached only if the verified schedule meets it. */
    Timing timing() {
        double seconds = schedule.solver().seconds();
        double objective = schedule.totals().objective();
        Double gap = schedule.totals().gap();
        if (schedule.status() != Status.FEASIBLE) {
            return Timing.nothingIn(seconds);
        }
        boolean met = goal.isMet(objective, schedule.totals().lowerBound());
        return new Timing(
                objective,
                gap == null ? Double.NaN : gap,
                seconds,
                Math.min(seconds, toFeasible),
                !met ? NEVER : goal.endsTheSolve() ? seconds : Math.min(seconds, toGoal));
    }

    private void record(Progress step) {
        double now = (System.nanoTime() - start) / 1e9;
        toFeasible = Math.min(toFeasible, now);
        if (goal.isMet(step.objective(), step.lowerBound())) {
            toGoal = Math.min(toGoal, now);
        }
    }
}
