package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.model.Front;
import io.gridmoth.model.Schedule;
import io.gridmoth.solver.Solver;

/** Holds fronts against the compromises that modecso-2019 prints in its Tables 2 and 6. */
final class Compromises {
    private static final int POINTS = 40;

    private Compromises() {}

    static void run() {
        MarkdownTable.head("Case", "Method", "Its cost; emission", "A point of the front that dominates it");
        Front ten = front("day-10");
        row("day-10", ten, "NSGA-II", 2_522_600, 309_940);
        row("day-10", ten, "CSO", 2_501_300, 309_050);
        row("day-10", ten, "improved NSGA-II", 2_555_200, 299_240);
        row("day-10", ten, "MAMODE", 2_514_100, 302_740);
        row("day-5-shaved", front("day-5-shaved"), "MODECSO", 47_676, 18_797);
    }

    private static Front front(String name) {
        return Solver.auto().pareto(NamedCases.read(name), TimedSolve.options(30, 1), POINTS);
    }

    private static void row(String name, Front front, String method, double cost, double emission) {
        String better = front.schedules().stream()
                .map(Schedule::totals)
                .filter(totals -> totals.cost() < cost && totals.emission() < emission)
                .findFirst()
                .map(totals -> pair(totals.cost(), totals.emission()))
                .orElse("none");
        MarkdownTable.row("`" + name + "`", method, pair(cost, emission), better);
    }

    private static String pair(double cost, double emission) {
        return Figures.number(cost, 0) + "; " + Figures.number(emission, 0);
    }
}
