package io.gridmoth.cli.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.inference.MannWhitneyUTest;

/** An algorithm's runs. Every statistic of the objective is over the feasible ones, and is NaN if they are too few. */
record RunStatistics(ComparedAlgorithm candidate, List<RunResult> results) {
    /** Reliability comes first: a low mean over a few lucky runs must not win. */
    static final Comparator<RunStatistics> BEST_FIRST = Comparator.<RunStatistics>comparingDouble(
                    s -> -(double) s.feasibleRuns() / s.results.size())
            .thenComparingDouble(s -> significant(s.mean()));

    private static final MathContext SIGNIFICANT = new MathContext(10);

    int feasibleRuns() {
        return (int) objectives().count();
    }

    double best() {
        return objectives().min().orElse(Double.NaN);
    }

    double mean() {
        return objectives().average().orElse(Double.NaN);
    }

    double worst() {
        return objectives().max().orElse(Double.NaN);
    }

    double deviation() {
        return feasibleRuns() < 2
                ? Double.NaN
                : StandardDeviation.of(objectives().toArray()).getAsDouble();
    }

    double meanSeconds() {
        return results.stream().collect(Collectors.averagingDouble(t -> t.run().seconds()));
    }

    /** The mean's distance to a bound, measured as a schedule's gap is. */
    double gap(double bound) {
        return (mean() - bound) / Math.max(1, Math.abs(mean()));
    }

    /** The two-sided p of Wilcoxon's rank-sum test. Objectives that differ only by rounding are ties. */
    double rankSumP(RunStatistics other) {
        double[] mine = objectives().map(RunStatistics::significant).toArray();
        double[] theirs = other.objectives().map(RunStatistics::significant).toArray();
        if (mine.length == 0 || theirs.length == 0) {
            return Double.NaN;
        }
        boolean allTied =
                DoubleStream.concat(Arrays.stream(mine), Arrays.stream(theirs)).allMatch(value -> value == mine[0]);
        return allTied ? 1 : MannWhitneyUTest.withDefaults().test(mine, theirs).getPValue();
    }

    /** The median of all runs, in which one that is not yet feasible counts as the worst. */
    double medianAt(double spent, boolean timed) {
        double[] sorted = results.stream()
                .mapToDouble(result -> result.objectiveAt(spent, timed))
                .sorted()
                .toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private DoubleStream objectives() {
        return results.stream()
                .filter(RunResult::feasible)
                .mapToDouble(t -> t.totals().objective());
    }

    private static double significant(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, SIGNIFICANT).doubleValue() : value;
    }
}
