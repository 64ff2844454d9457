package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.benchmarks.solver.TimedSolve.Goal;
import io.gridmoth.benchmarks.solver.TimedSolve.Timing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Unit commitment from a cold start: against its targets, and beside HiGHS. */
final class CommitmentTargets {
    private static final double FEASIBLE_WITHIN_SECONDS = 5;
    private static final double PEER_GAP = 0.001;
    private static final double OWN_SECONDS = 60;
    private static final int TIMES_SOONER = 30;
    /** HiGHS gets a little longer than the target asks, so that a solve that it does not finish settles the matter. */
    private static final double PEER_TIME_FACTOR = TIMES_SOONER + 2;

    private CommitmentTargets() {}

    static void run(Selection selection) throws IOException {
        List<Target> all = new ArrayList<>(Target.read(NamedCases.ROOT.resolve("benchmarks/commitment-targets.csv")));
        all.addAll(Target.read(NamedCases.PGLIB_UC.resolve("targets.csv")));
        List<Target> targets = selection.among(all);
        MarkdownTable.head(
                "Case",
                "Seed",
                "Limit",
                "Cost",
                "Target",
                "Proved gap",
                "Target gap",
                "First feasible",
                "Both targets",
                "Ended",
                "Result");
        for (Target target : targets) {
            for (int seed = 1; seed <= selection.seedsOr(1); seed++) {
                Timing timing = ColdJvm.THIS_BUILD.auto(target.name(), target.seconds(), seed, target.goal(false));
                boolean met = timing.toGoal() <= target.seconds() && timing.toFeasible() <= FEASIBLE_WITHIN_SECONDS;
                MarkdownTable.row(
                        target,
                        seed,
                        Figures.number(target.seconds(), 0) + " s",
                        Figures.number(timing.objective(), 2),
                        target.shownObjective(),
                        Figures.percent(timing.gap()),
                        target.shownGap(),
                        Figures.seconds(timing.toFeasible()),
                        Figures.seconds(timing.toGoal()),
                        Figures.seconds(timing.seconds()),
                        met ? "met" : "MISSED");
            }
        }
    }

    static void besideHighs(Selection selection) {
        List<String> names = selection.namesOr("ca/2014-09-01_reserves_3", "ferc/2015-01-01_hw");
        MarkdownTable.head("Case", "`auto`: a proved 0.1%", "Cost", "HiGHS", "Cost", "Times sooner", "Result");
        for (String name : names) {
            Timing own =
                    ColdJvm.THIS_BUILD.auto(name, OWN_SECONDS, 1, new Goal(Double.POSITIVE_INFINITY, PEER_GAP, true));
            double limit = PEER_TIME_FACTOR * own.toGoal();
            System.err.println(name + ": auto took " + Figures.seconds(own.seconds()) + ", and HiGHS gets "
                    + Figures.seconds(Double.isFinite(limit) ? limit : 0) + ".");
            Timing peer = Double.isFinite(limit)
                    ? ColdJvm.THIS_BUILD.peer(Peer.HIGHS, name, limit, PEER_GAP)
                    : Timing.nothingIn(0);
            String over = Double.isFinite(peer.toGoal()) ? "" : "over ";
            double ratio = peer.seconds() / own.toGoal();
            MarkdownTable.row(
                    "`" + name + "`",
                    Figures.seconds(own.toGoal()),
                    Figures.number(own.objective(), 2),
                    over + Figures.seconds(peer.seconds()),
                    Figures.number(peer.objective(), 2),
                    over + Figures.number(ratio, 1),
                    ratio >= TIMES_SOONER ? "met" : "MISSED");
        }
    }
}
