package io.gridmoth.cli.terminal;

import io.gridmoth.model.Series;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Who runs when, as a line of characters for each unit that has a commitment. */
final class CommitmentChart {
    private static final int MOST_CELLS = 50;
    private static final int MOST_LINES = 24;
    private static final int CELLS_BETWEEN_LABELS = 6;

    private final Map<String, Series> on;
    private final Map<String, Series> starts;
    private final int periods;
    private final int periodsPerCell;

    CommitmentChart(Map<String, Series> on, Map<String, Series> starts, int periods) {
        this.on = on;
        this.starts = starts;
        this.periods = periods;
        periodsPerCell = (periods + MOST_CELLS - 1) / MOST_CELLS;
    }

    /** Of many units, only those that switch get a line. */
    void print(IntFunction<String> periodName, PrintWriter out) {
        List<String> switching = on.keySet().stream().filter(this::switches).toList();
        List<String> shown = on.size() <= MOST_LINES
                ? List.copyOf(on.keySet())
                : switching.subList(0, Math.min(switching.size(), MOST_LINES));
        if (!shown.isEmpty()) {
            String row = "%-"
                    + Math.max(4, shown.stream().mapToInt(String::length).max().orElse(0)) + "s  %s%n";
            out.printf(row, "Unit", axis(periodName));
            shown.forEach(id -> out.printf(row, Text.printable(id), line(id)));
            out.println("^ starts, # runs, . is off"
                    + (periodsPerCell > 1 ? "; each mark is " + periodsPerCell + " periods." : "."));
        }
        if (shown.size() < on.size()) {
            long running = on.keySet().stream()
                    .filter(id ->
                            !switches(id) && !on.getOrDefault(id, Series.ZERO).isZero())
                    .count();
            List<String> others = new ArrayList<>(
                    List.of(running + " always on", on.size() - switching.size() - running + " always off"));
            if (shown.size() < switching.size()) {
                others.add(switching.size() - shown.size() + " more that switch");
            }
            out.println("Not shown: " + String.join(", ", others) + "; --output has all.");
        }
    }

    private boolean switches(String id) {
        Series states = on.getOrDefault(id, Series.ZERO);
        return starts.containsKey(id) || IntStream.range(1, periods).anyMatch(t -> states.at(t) != states.at(0));
    }

    private String axis(IntFunction<String> periodName) {
        StringBuilder axis = new StringBuilder();
        for (int t = 0; t < periods; t += CELLS_BETWEEN_LABELS * periodsPerCell) {
            axis.append(("%-" + CELLS_BETWEEN_LABELS + "s").formatted(periodName.apply(t)));
        }
        return axis.toString().stripTrailing();
    }

    private String line(String id) {
        StringBuilder line = new StringBuilder();
        for (int from = 0; from < periods; from += periodsPerCell) {
            int to = Math.min(periods, from + periodsPerCell);
            line.append(
                    !starts.getOrDefault(id, Series.ZERO).slice(from, to).isZero()
                            ? '^'
                            : on.getOrDefault(id, Series.ZERO).slice(from, to).isZero() ? '.' : '#');
        }
        return line.toString();
    }
}
