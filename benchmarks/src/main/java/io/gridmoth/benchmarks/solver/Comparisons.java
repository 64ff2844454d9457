package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.benchmarks.solver.TimedSolve.Goal;
import io.gridmoth.benchmarks.solver.TimedSolve.Timing;
import java.util.ArrayList;
import java.util.List;

/** Solves from a cold start: beside other solvers, and beside a much longer run. */
final class Comparisons {
    private static final List<Peer> PEERS = List.of(Peer.HIGHS, Peer.SCIP, Peer.OJALGO);
    private static final double PEER_GAP = 1e-9;
    private static final List<Contest> CONTESTS = List.of(
            new Contest("valve-10", 0.5, 50, List.of(Peer.HIGHS, Peer.SCIP)),
            new Contest("valve-10~1", 0.5, 50, List.of(Peer.HIGHS)),
            new Contest("valve-10~2", 0.5, 50, List.of(Peer.HIGHS)),
            new Contest("static-40", 0.5, 10, List.of(Peer.HIGHS, Peer.SCIP)),
            new Contest("day-5-lossless", 0.5, 10, List.of(Peer.HIGHS, Peer.SCIP)),
            new Contest("rts-gmlc-2020-07-06", 1, 20, PEERS),
            new Contest("ferc-934", 3, 20, PEERS));

    private record Contest(String name, double ownSeconds, double peerSeconds, List<Peer> peers) {}

    private Comparisons() {}

    static void peers(Selection selection) {
        List<String> names =
                selection.namesOr(CONTESTS.stream().map(Contest::name).toArray(String[]::new));
        MarkdownTable.head("Case", "`auto`", "HiGHS", "SCIP", "ojAlgo");
        CONTESTS.stream().filter(contest -> names.contains(contest.name())).forEach(Comparisons::row);
    }

    static void variations(Selection selection) {
        List<String> names =
                selection.namesOr("static-40~1", "chp-24~1", "day-5~1", "valve-10~1", "day-10-pev~1", "valve-30~2");
        MarkdownTable.head("Case", "5 s", "60 s", "Difference");
        for (String name : names) {
            double quick = ColdJvm.THIS_BUILD.auto(name, 5, 1, Goal.NONE).objective();
            double patient = ColdJvm.THIS_BUILD.auto(name, 60, 2, Goal.NONE).objective();
            MarkdownTable.row(
                    "`" + name + "`",
                    Figures.number(quick, 1),
                    Figures.number(patient, 1),
                    Figures.percent(quick / patient - 1));
        }
    }

    private static void row(Contest contest) {
        String name = contest.name();
        List<String> cells = new ArrayList<>(
                List.of("`" + name + "`", cell(ColdJvm.THIS_BUILD.auto(name, contest.ownSeconds(), 1, Goal.NONE))));
        for (Peer peer : PEERS) {
            cells.add(
                    contest.peers().contains(peer)
                            ? cell(ColdJvm.THIS_BUILD.peer(peer, name, contest.peerSeconds(), PEER_GAP))
                            : "not run");
        }
        MarkdownTable.row(cells.toArray());
    }

    private static String cell(Timing timing) {
        return Figures.number(timing.objective(), 1) + " in " + Figures.seconds(timing.seconds());
    }
}
