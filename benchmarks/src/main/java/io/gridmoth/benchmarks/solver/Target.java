package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.solver.TimedSolve.Goal;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A row of a {@code targets.csv}: the objective and the proved gap that a case must reach, and in what time. */
record Target(String name, BigDecimal objective, double seconds, String gapPercent) {
    static List<Target> standard() throws IOException {
        return read(NamedCases.ROOT.resolve("benchmarks/targets.csv"));
    }

    /** None if the file is absent. */
    static List<Target> read(Path file) throws IOException {
        return !Files.exists(file)
                ? List.of()
                : Files.readAllLines(file).stream()
                        .skip(1)
                        .map(line -> line.split(",", -1))
                        .map(cells ->
                                new Target(cells[0], new BigDecimal(cells[1]), Double.parseDouble(cells[2]), cells[3]))
                        .toList();
    }

    Goal goal(boolean endsTheSolve) {
        double gap = gapPercent.isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(gapPercent) / 100;
        return new Goal(objective.doubleValue(), gap, endsTheSolve);
    }

    String shownGap() {
        return gapPercent.isEmpty() ? "any" : gapPercent + "%";
    }

    String shownObjective() {
        return Figures.number(objective.doubleValue(), objective.scale());
    }

    /** With as many digits as tell it from the target. */
    String shown(double found) {
        return Figures.number(found, objective.doubleValue() < 1e5 ? 3 : 1);
    }

    @Override
    public String toString() {
        return "`" + name + "`";
    }
}
