package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.benchmarks.solver.TimedSolve.Goal;
import io.gridmoth.benchmarks.solver.TimedSolve.Timing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Each row of {@code benchmarks/targets.csv}: one solve to its end, and several seeds that stop at the target. */
final class Targets {
    private Targets() {}

    static void run(Selection selection) throws IOException {
        List<Target> targets = selection.among(Target.standard());
        MarkdownTable.head(
                "Case",
                "Limit",
                "Objective",
                "Proved gap",
                "Target",
                "Target gap",
                "Seeds that meet both",
                "Median time to both");
        for (Target target : targets) {
            Timing whole = whole(ColdJvm.THIS_BUILD, target);
            double[] times = IntStream.rangeClosed(1, selection.seedsOr(10))
                    .mapToDouble(seed -> secondsToTarget(ColdJvm.THIS_BUILD, target, seed))
                    .toArray();
            MarkdownTable.row(
                    target,
                    Figures.number(target.seconds(), 0) + " s",
                    target.shown(whole.objective()),
                    Figures.percent(whole.gap()),
                    target.shownObjective(),
                    target.shownGap(),
                    met(times),
                    Figures.seconds(Figures.median(times)));
        }
    }

    /**
     * The two builds take turns seed by seed, so that a change in the machine's load falls on both. Each is loaded from
     * its command line's jars, since a longer class path alone slows a small solve.
     */
    static void beside(Path checkout, Selection selection) throws IOException {
        List<ColdJvm> builds = List.of(ColdJvm.of(NamedCases.ROOT), ColdJvm.of(checkout));
        List<Target> targets = selection.among(Target.standard());
        MarkdownTable.head(
                "Case",
                "Median time to the target",
                "The other's",
                "Ratio",
                "Seeds that meet it",
                "The other's",
                "Final objective, gap and time",
                "The other's");
        double logRatios = 0;
        for (Target target : targets) {
            double[][] times = new double[builds.size()][selection.seedsOr(5)];
            for (int run = 0; run < times[0].length; run++) {
                for (int build : new int[] {run % 2, 1 - run % 2}) {
                    times[build][run] = secondsToTarget(builds.get(build), target, run + 1);
                }
            }
            double ratio = Figures.median(times[0]) / Figures.median(times[1]);
            logRatios += Math.log(ratio);
            MarkdownTable.row(
                    target,
                    Figures.number(Figures.median(times[0]), 3) + " s",
                    Figures.number(Figures.median(times[1]), 3) + " s",
                    Figures.number(ratio, 2),
                    met(times[0]),
                    met(times[1]),
                    finalFigures(builds.get(0), target),
                    finalFigures(builds.get(1), target));
        }
        System.out.println(
                "\nGeometric mean of the ratios: " + Figures.number(Math.exp(logRatios / targets.size()), 2));
    }

    private static Timing whole(ColdJvm build, Target target) {
        return build.auto(target.name(), target.seconds(), 1, Goal.NONE);
    }

    private static String finalFigures(ColdJvm build, Target target) {
        Timing whole = whole(build, target);
        return String.join(
                ", ", target.shown(whole.objective()), Figures.percent(whole.gap()), Figures.seconds(whole.seconds()));
    }

    private static double secondsToTarget(ColdJvm build, Target target, int seed) {
        double seconds = build.auto(target.name(), target.seconds(), seed, target.goal(true))
                .toGoal();
        return seconds <= target.seconds() ? seconds : Double.POSITIVE_INFINITY;
    }

    private static long met(double[] times) {
        return Arrays.stream(times).filter(Double::isFinite).count();
    }
}
