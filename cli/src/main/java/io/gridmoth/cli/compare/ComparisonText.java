package io.gridmoth.cli.compare;

import io.gridmoth.cli.terminal.Text;
import io.gridmoth.cli.terminal.TextTable;
import io.gridmoth.model.Numbers;
import io.gridmoth.solver.SolveOptions;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A comparison for people. */
public final class ComparisonText {
    private static final String LEVELS = "▁▂▃▄▅▆▇█";
    private static final int SPARK_WIDTH = 12;
    private static final int BAR_WIDTH = 30;

    private ComparisonText() {}

    public static String progressBar(int done, int all) {
        int filled = (int) ((long) BAR_WIDTH * done / all);
        return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + done + " of " + Text.count(all, "run")
                + "  (Ctrl-C keeps the finished ones)";
    }

    public static void print(Comparison comparison, PrintWriter out) {
        out.println(Text.printable(comparison.name()) + ": " + budget(comparison.budget) + " a run, seeds from "
                + comparison.budget.seed());
        out.println();
        TextTable table = new TextTable(List.of(
                "Algorithm", "Feasible", "Best", "Mean", "Worst", "Deviation", "Seconds", "Gap", "p", "Convergence"));
        double[] checkpoints = comparison.checkpoints(SPARK_WIDTH);
        var range = comparison.ranking.stream()
                .flatMapToDouble(statistics -> Arrays.stream(comparison.medians(statistics, checkpoints)))
                .filter(Double::isFinite)
                .summaryStatistics();
        for (RunStatistics statistics : comparison.ranking) {
            double p = comparison.rankSumP(statistics);
            double gap = statistics.gap(comparison.lowerBound);
            table.row(List.of(
                    statistics.candidate().algorithm(),
                    statistics.feasibleRuns() + "/" + statistics.results().size(),
                    amount(statistics.best(), statistics.best()),
                    amount(statistics.mean(), statistics.best()),
                    amount(statistics.worst(), statistics.best()),
                    amount(statistics.deviation(), statistics.best()),
                    Text.number(statistics.meanSeconds(), 2),
                    Double.isNaN(gap) ? "-" : Text.percent(gap),
                    Double.isNaN(p) ? "-" : String.format(Locale.ROOT, p < 0.001 ? "%.1e" : "%.3f", p),
                    spark(comparison.medians(statistics, checkpoints), range.getMin(), range.getMax())));
        }
        table.print(out);
        out.println();
        printNotes(comparison, out);
    }

    private static void printNotes(Comparison comparison, PrintWriter out) {
        if (!comparison.anyFeasible()) {
            out.println(
                    "No run ended feasible, so nothing is ranked. 'gridmoth solve' says whether demand can be met.");
            return;
        }
        out.println("Best to deviation: the objective over the feasible runs; the others are never ranked.");
        out.println(
                Double.isNaN(comparison.lowerBound)
                        ? "Gap: auto proved no lower bound."
                        : "Gap: from the mean down to auto's lower bound of " + Text.amount(comparison.lowerBound)
                                + ".");
        if (comparison.ranking.size() > 1) {
            out.println("p: Wilcoxon's rank-sum test against "
                    + comparison.ranking.get(0).candidate().algorithm()
                    + "; below 0.05, the difference is unlikely to be chance.");
        }
        out.println("Convergence: the median run, on one scale for all. --plot FILE.svg draws it in full.");
    }

    private static String budget(SolveOptions budget) {
        Long evaluations = budget.evaluations();
        Duration limit = budget.timeLimit();
        List<String> limits = new ArrayList<>();
        if (evaluations != null) {
            limits.add(Text.count(evaluations, "evaluation"));
        }
        if (limit != null) {
            limits.add(Numbers.plain(limit.toNanos() / 1e9) + " s");
        }
        return String.join(" or ", limits);
    }

    private static String spark(double[] values, double low, double high) {
        StringBuilder line = new StringBuilder();
        for (double value : values) {
            double share = (value - low) / Math.max(high - low, Math.max(Double.MIN_NORMAL, 1e-6 * Math.abs(high)));
            line.append(Double.isFinite(value) ? LEVELS.charAt((int) Math.round(share * (LEVELS.length() - 1))) : '·');
        }
        return line.toString();
    }

    private static String amount(double value, double beside) {
        return Double.isNaN(value) ? "-" : Text.amount(value, beside);
    }
}
