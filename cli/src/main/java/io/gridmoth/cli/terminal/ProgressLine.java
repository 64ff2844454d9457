package io.gridmoth.cli.terminal;

import io.gridmoth.model.Totals;
import io.gridmoth.solver.Progress;
import io.gridmoth.solver.StageReport;
import java.io.PrintWriter;
import java.util.function.Supplier;

/** One line on standard error that is rewritten as work goes on. It shows only on a terminal. */
public final class ProgressLine implements AutoCloseable {
    private static final long NANOS_BETWEEN_UPDATES = 100_000_000;
    private static final String ERASE = "\r\u001b[K";

    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean("gridmoth.terminal") && !"dumb".equals(System.getenv("TERM"));
    private long shownAt = System.nanoTime() - NANOS_BETWEEN_UPDATES;

    public ProgressLine(PrintWriter err) {
        this.err = err;
    }

    public void show(Progress step) {
        show(() -> {
            Double gap = new Totals(step.objective(), 0, 0, 0, step.lowerBound(), null).gap();
            return Text.number(step.seconds(), 1) + " s  best " + Text.amount(step.objective())
                    + (gap == null ? "" : "  gap " + Text.percent(gap)) + "  (Ctrl-C keeps it)";
        });
    }

    /** Prints a line that stays, also where there is no terminal. */
    public synchronized void report(StageReport stage) {
        Double objective = stage.objective();
        Double bound = stage.lowerBound();
        err.printf(
                "%s%-18s%9s s  objective %16s  bound %16s%n",
                terminal ? ERASE : "",
                stage.stage(),
                Text.number(stage.seconds(), 3),
                objective == null ? "none yet" : Text.amount(objective),
                bound == null ? "none yet" : Text.amount(bound));
        err.flush();
    }

    public synchronized void show(Supplier<String> text) {
        if (terminal && System.nanoTime() - shownAt >= NANOS_BETWEEN_UPDATES) {
            shownAt = System.nanoTime();
            err.print(ERASE + Text.printable(text.get()));
            err.flush();
        }
    }

    @Override
    public synchronized void close() {
        if (terminal) {
            err.print(ERASE);
            err.flush();
        }
    }
}
