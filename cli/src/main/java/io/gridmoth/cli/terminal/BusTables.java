package io.gridmoth.cli.terminal;

import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The dearest and the cheapest buses, and those at which demand is cut off or power is left over. */
final class BusTables {
    private static final int MOST_ROWS = 8;

    private record BusPrices(String bus, DoubleSummaryStatistics perMwh) {}

    private record BusMismatch(String bus, double unservedMwh, double surplusMwh, int[] periods) {}

    private final Schedule schedule;
    private final double periodHours;
    private final PowerUnit unit;

    BusTables(Schedule schedule, double periodHours, PowerUnit unit) {
        this.schedule = schedule;
        this.periodHours = periodHours;
        this.unit = unit;
    }

    void printPrices(PrintWriter out) {
        List<BusPrices> buses = schedule.busPricePerMwh().entrySet().stream()
                .map(row -> new BusPrices(
                        row.getKey(),
                        Arrays.stream(row.getValue().toArray(schedule.periods()))
                                .filter(Double::isFinite)
                                .summaryStatistics()))
                .filter(bus -> bus.perMwh().getCount() > 0)
                .sorted(Comparator.comparingDouble(bus -> -bus.perMwh().getAverage()))
                .toList();
        if (buses.isEmpty()) {
            return;
        }
        DoubleFunction<String> price =
                Text.prices(buses.stream().mapToDouble(bus -> bus.perMwh().getAverage()));
        List<String> headings =
                schedule.periods() == 1 ? List.of("Bus", "Price") : List.of("Bus", "Mean price", "Lowest", "Highest");
        TextTable table = new TextTable(headings);
        int half = MOST_ROWS / 2;
        for (int rank = 0; rank < buses.size(); rank++) {
            DoubleSummaryStatistics perMwh = buses.get(rank).perMwh();
            if (rank < half || rank >= buses.size() - half) {
                table.row(List.of(
                                buses.get(rank).bus(),
                                price.apply(perMwh.getAverage()),
                                price.apply(perMwh.getMin()),
                                price.apply(perMwh.getMax()))
                        .subList(0, headings.size()));
            }
        }
        out.println();
        table.print(out);
        if (buses.size() > MOST_ROWS) {
            out.println("The " + half + " dearest and the " + half + " cheapest of " + Text.number(buses.size(), 0)
                    + " buses; --output has all.");
        }
    }

    void printMismatches(IntFunction<String> periodName, PrintWriter out) {
        List<BusMismatch> buses = new ArrayList<>();
        schedule.shortfall().busMw().forEach((bus, mw) -> buses.add(mismatch(bus, mw)));
        buses.removeIf(bus -> bus.periods().length == 0);
        if (buses.isEmpty()) {
            return;
        }
        buses.sort(Comparator.comparingDouble(BusMismatch::unservedMwh)
                .thenComparingDouble(BusMismatch::surplusMwh)
                .reversed());
        TextTable table = new TextTable(List.of("Bus", "Unserved", "Surplus", "Periods", "First", "Last"));
        for (BusMismatch bus : buses.subList(0, Math.min(buses.size(), MOST_ROWS))) {
            int[] periods = bus.periods();
            table.row(List.of(
                    bus.bus(),
                    unit.energy(bus.unservedMwh()),
                    unit.energy(bus.surplusMwh()),
                    Integer.toString(periods.length),
                    periodName.apply(periods[0]),
                    periodName.apply(periods[periods.length - 1])));
        }
        out.println();
        table.print(out);
        if (buses.size() > MOST_ROWS) {
            out.println("The worst " + MOST_ROWS + " of " + Text.number(buses.size(), 0)
                    + " buses that are not balanced; --output has all.");
        }
    }

    private BusMismatch mismatch(String bus, Series row) {
        double[] mw = row.toArray(schedule.periods());
        return new BusMismatch(
                bus,
                Arrays.stream(mw).filter(value -> value > 0).sum() * periodHours,
                -Arrays.stream(mw).filter(value -> value < 0).sum() * periodHours,
                IntStream.range(0, mw.length)
                        .filter(t -> Math.abs(mw[t]) > 1e-6)
                        .toArray());
    }
}
