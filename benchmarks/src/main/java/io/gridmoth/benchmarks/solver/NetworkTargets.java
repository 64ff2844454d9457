package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.benchmarks.solver.TimedSolve.Goal;
import io.gridmoth.benchmarks.solver.TimedSolve.Timing;
import java.io.IOException;
import java.util.List;

/** Cases with lines, from a cold start: against their optimal costs and times, and a day beside HiGHS. */
final class NetworkTargets {
    /** The share by which a cost may differ from the optimum. */
    static final double COST_TOLERANCE = 1e-6;

    private static final String DAY = "matpower/pglib_opf_case2869_pegase.m" + NamedCases.DAY;
    private static final double DAY_SECONDS = Integer.getInteger("gridmoth.daySeconds", 120);
    private static final int TIMES_SOONER = 3;

    private NetworkTargets() {}

    /** Each objective is the optimum, but that of a case with commitment, which is a cost to reach. */
    static List<Target> targets() throws IOException {
        return Target.read(NamedCases.ROOT.resolve("benchmarks/network-targets.csv"));
    }

    static void run(Selection selection) throws IOException {
        MarkdownTable.head("Case", "Cost", "Target", "Proved gap", "Limit", "Solve", "With the JVM", "Result");
        for (Target target : selection.among(targets())) {
            NamedCases.written(target.name());
            long start = System.nanoTime();
            Timing timing = ColdJvm.THIS_BUILD.auto(target.name(), target.seconds(), 1, target.goal(false));
            double withJvm = Figures.secondsSince(start);
            double cost = target.objective().doubleValue();
            boolean isOptimum = !target.gapPercent().isEmpty();
            boolean met = isOptimum
                    ? agree(timing.objective(), cost) && timing.seconds() < target.seconds()
                    : timing.toGoal() <= target.seconds();
            MarkdownTable.row(
                    target,
                    Figures.number(timing.objective(), 2),
                    (isOptimum ? "" : "at most ") + target.shownObjective(),
                    Figures.percent(timing.gap()),
                    Figures.number(target.seconds(), 0) + " s",
                    Figures.seconds(timing.seconds())
                            + (isOptimum ? "" : "; target at " + Figures.seconds(timing.toGoal())),
                    Figures.seconds(withJvm),
                    met ? "met" : "MISSED");
        }
        if (selection.names().isEmpty() && NamedCases.exists(DAY)) {
            dayBesideHighs(Selection.of(List.of()));
        }
    }

    static void dayBesideHighs(Selection selection) {
        MarkdownTable.head("Case", "`auto`", "Cost", "HiGHS's method", "HiGHS", "Cost", "Times sooner", "Result");
        for (String name : selection.namesOr(DAY)) {
            Timing own = ColdJvm.THIS_BUILD.auto(name, DAY_SECONDS, 1, Goal.NONE);
            for (Peer method : List.of(Peer.HIGHS_SIMPLEX, Peer.HIGHS_INTERIOR_POINT)) {
                Timing peer = ColdJvm.THIS_BUILD.peer(method, name, DAY_SECONDS, 0);
                boolean finished = Double.isFinite(peer.toGoal());
                String over = finished ? "" : "over ";
                double ratio = peer.seconds() / own.seconds();
                boolean optimal =
                        own.gap() <= COST_TOLERANCE && (!finished || agree(own.objective(), peer.objective()));
                MarkdownTable.row(
                        "`" + name + "`",
                        Figures.seconds(own.seconds()),
                        Figures.number(own.objective(), 2),
                        method == Peer.HIGHS_SIMPLEX ? "dual simplex" : "interior point",
                        over + Figures.seconds(peer.seconds()),
                        Figures.number(peer.objective(), 2),
                        over + Figures.number(ratio, 1),
                        optimal && ratio >= TIMES_SOONER ? "met" : "MISSED");
            }
        }
    }

    private static boolean agree(double cost, double optimum) {
        return Math.abs(cost - optimum) <= COST_TOLERANCE * Math.abs(optimum);
    }
}
