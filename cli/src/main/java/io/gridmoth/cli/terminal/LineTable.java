package io.gridmoth.cli.terminal;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.LineLoading;
import io.gridmoth.model.Network;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The lines and links that come nearest to their limits, each in the period in which it does. */
final class LineTable {
    private static final int MOST_ROWS = 8;
    /** A flow is held to its limit within 1e-4 MW. */
    private static final double AT_LIMIT_MW = 1e-3;

    private record RankedLine(LineLoading peak, int[] periodsAtLimit) {}

    private final Forecast forecast;
    private final Network network;
    private final int periods;
    private final PowerUnit unit;
    private final Map<String, List<String>> ends = new LinkedHashMap<>();
    private final List<RankedLine> ranking = new ArrayList<>();

    LineTable(DispatchCase problem, Network network, Schedule schedule, PowerUnit unit) {
        this.forecast = problem.forecast();
        this.network = network;
        this.periods = schedule.periods();
        this.unit = unit;
        network.lines().forEach(line -> ends.put(line.id(), List.of(line.from(), line.to())));
        network.links().forEach(link -> ends.put(link.id(), List.of(link.from(), link.to())));
        Map<String, Series> flows = schedule.dispatch().flowMw();
        Map<String, Series> limits = LineLoading.limitsMw(problem, schedule.dispatch());
        for (LineLoading peak : LineLoading.peaks(flows, limits, periods)) {
            Series flow = flows.getOrDefault(peak.id(), Series.ZERO);
            Series limit = limits.getOrDefault(peak.id(), Series.ZERO);
            int[] full = IntStream.range(0, periods)
                    .filter(t -> limit.at(t) > 0 && Math.abs(flow.at(t)) > limit.at(t) - AT_LIMIT_MW)
                    .toArray();
            // Rounding decides which of the full periods is the fullest, so the first one stands for them.
            int t = full.length > 0 && peak.share() < 1.001 ? full[0] : peak.period();
            ranking.add(new RankedLine(new LineLoading(peak.id(), t, flow.at(t), limit.at(t)), full));
        }
        ranking.sort(Comparator.comparingInt(line -> -line.periodsAtLimit().length));
    }

    void print(String periodHeading, IntFunction<String> periodName, PrintWriter out) {
        if (ends.isEmpty()) {
            return;
        }
        out.println();
        if (ranking.isEmpty()) {
            out.println("No line in service has a limit.");
        } else {
            printNearest(periodHeading, periodName, out);
            long full = ranking.stream()
                    .filter(line -> line.periodsAtLimit().length > 0)
                    .count();
            out.println("At a limit: " + Text.number(full, 0) + " of " + Text.count(ends.size(), "line")
                    + (ends.size() > MOST_ROWS ? "; --output has every flow." : "."));
        }
        printOutages(out);
        if (network.security() == Security.N_MINUS_1) {
            out.println("These are the flows before any loss of a line. The findings name the losses that bind.");
        }
    }

    private void printNearest(String periodHeading, IntFunction<String> periodName, PrintWriter out) {
        List<String> headings = new ArrayList<>(List.of("Line", "From", "To", "Flow", "Limit", "Loading"));
        if (periods > 1) {
            headings.addAll(List.of(periodHeading, "Periods at limit"));
        }
        TextTable table = new TextTable(headings);
        for (RankedLine line : ranking.subList(0, Math.min(ranking.size(), MOST_ROWS))) {
            LineLoading peak = line.peak();
            int full = line.periodsAtLimit().length;
            // Only a line that is at its limit reads 100%.
            double percent = full > 0 ? 100 * peak.share() : Math.min(100 * peak.share(), 99.9);
            List<String> cells = new ArrayList<>(List.of(peak.id()));
            cells.addAll(ends.getOrDefault(peak.id(), List.of("", "")));
            cells.addAll(List.of(
                    unit.number(peak.flowMw()),
                    unit.number(peak.limitMw()),
                    Text.number(percent, 1) + "%",
                    periodName.apply(peak.period()),
                    Integer.toString(full)));
            table.row(cells.subList(0, headings.size()));
        }
        table.print(out);
    }

    private void printOutages(PrintWriter out) {
        List<String> ids = forecast.availableMw().entrySet().stream()
                .filter(row -> ends.containsKey(row.getKey())
                        && IntStream.range(0, periods)
                                .anyMatch(t -> row.getValue().at(t) == 0))
                .map(Map.Entry::getKey)
                .toList();
        if (!ids.isEmpty()) {
            out.println("Out of service" + (periods > 1 ? " in some period: " : ": ")
                    + Text.printable(String.join(", ", ids.subList(0, Math.min(ids.size(), MOST_ROWS))))
                    + (ids.size() > MOST_ROWS ? " and " + (ids.size() - MOST_ROWS) + " more." : "."));
        }
    }
}
