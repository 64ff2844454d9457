package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.report.Figures;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.model.DispatchCase;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Objects;

/** Time and memory to one gap, as the system grows tenfold twice. Measured in a warm JVM, which the smallest needs. */
final class Growth {
    private static final double GAP = 0.0025;

    private Growth() {}

    static void run() {
        DispatchCase base = NamedCases.read("valve-10");
        MarkdownTable.head("Units", "Time to a gap of 0.25%", "Live heap");
        toGap(Variations.times(base, 10, 9));
        for (int copies : new int[] {3, 30, 300}) {
            DispatchCase problem = Variations.times(base, copies, 1);
            TimedSolve.Timing timing = toGap(problem);
            MarkdownTable.row(
                    Figures.number(problem.system().thermalUnits().size(), 0),
                    Figures.seconds(timing.toGoal()),
                    Figures.number(liveBytes(problem) / 1e6, 1) + " MB");
        }
    }

    private static TimedSolve.Timing toGap(DispatchCase problem) {
        return new TimedSolve(
                        problem, TimedSolve.options(30, 1), new TimedSolve.Goal(Double.POSITIVE_INFINITY, GAP, true))
                .timing();
    }

    /** The most that a full collection leaves, sampled through a second solve. */
    private static long liveBytes(DispatchCase problem) {
        long before = collected();
        long most = 0;
        Thread solve = new Thread(() -> toGap(problem));
        solve.start();
        try {
            while (solve.isAlive()) {
                long began = System.nanoTime();
                most = Math.max(most, collected() - before);
                solve.join(1 + (System.nanoTime() - began) / 1_000_000);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return most;
    }

    private static long collected() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }
}
