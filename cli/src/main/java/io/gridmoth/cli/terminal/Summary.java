package io.gridmoth.cli.terminal;

import io.gridmoth.forecasting.scenario.Risk;
import io.gridmoth.formats.schedule.ClockWording;
import io.gridmoth.formats.schedule.StartsAndReserve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Totals;
import io.gridmoth.model.Wording;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schedule for people: its totals, tables of its markets, periods and network, and its findings. */
public final class Summary {
    private static final int MOST_UNIT_ROWS = 50;
    private static final int MOST_FINDINGS = 12;

    private final DispatchCase problem;
    private final Schedule schedule;
    private final StartsAndReserve beside;
    private final @Nullable Instant start;
    private final PowerUnit unit;

    /** @param start when the first period begins; null where there is no clock, and periods count from 1 */
    public Summary(DispatchCase problem, Schedule schedule, StartsAndReserve beside, @Nullable Instant start) {
        this.beside = beside;
        this.problem = problem;
        this.schedule = schedule;
        this.start = start;
        Dispatch dispatch = schedule.dispatch();
        Stream<Series> assets = Stream.of(
                        dispatch.powerMw(), dispatch.heatMw(), dispatch.fleetMw(), dispatch.marketMw())
                .flatMap(table -> table.values().stream());
        unit = PowerUnit.forLargest(Stream.concat(Stream.of(problem.forecast().loadMw()), assets)
                .flatMapToDouble(row -> Arrays.stream(row.toArray(row.length())))
                .map(Math::abs)
                .max()
                .orElse(0));
    }

    public static Summary of(DispatchCase problem, Schedule schedule, @Nullable Instant start) {
        return new Summary(problem, schedule, StartsAndReserve.of(problem, schedule), start);
    }

    public void print(PrintWriter out) {
        Schedule.Run run = schedule.solver();
        out.println(Text.printable(Objects.requireNonNullElse(schedule.caseName(), "Schedule")) + ": "
                + schedule.status() + ", " + Text.count(schedule.periods(), "period") + " of "
                + problem.system().periodMinutes() + " minutes, by " + Text.printable(run.algorithm()) + " in "
                + Text.number(run.seconds(), 2) + " s");
        printTotals(schedule.totals(), out);
        Map<String, Series> on = schedule.dispatch().on();
        if (!on.isEmpty()) {
            line(out, "Starts", Text.number(beside.startCount(schedule.periods()), 0), "");
        }
        Risk.of(schedule)
                .ifPresent(risk -> out.println("  Scenarios cost from " + Text.amount(risk.lowestCost()) + " to "
                        + Text.amount(risk.highestCost()) + "; the chance of a shortfall is "
                        + Text.number(100 * risk.shortfallProbability(), 1) + "%."));
        Savings savings = schedule.savings();
        if (savings != null) {
            printSavings(savings, out);
        }
        new MarketTable(problem, schedule, unit).print(out);
        out.println();
        new PeriodTable(problem, schedule, beside.reserveRequiredMw(), unit).print(start, out);
        if (!on.isEmpty()) {
            out.println();
            new CommitmentChart(on, beside.starts(), schedule.periods())
                    .print(t -> period(problem.system(), start, t), out);
        }
        int plants = schedule.dispatch().powerMw().size()
                + schedule.dispatch().heatMw().size();
        if (schedule.periods() == 1
                && plants > 0
                && schedule.dispatch().powerMw().size() <= MOST_UNIT_ROWS) {
            out.println();
            printUnits(out);
        }
        PowerSystem system = problem.system();
        Network network = system.network();
        if (network != null) {
            printNetwork(network, out);
        }
        Wording clock = start == null
                ? Wording.PLAIN
                : new ClockWording(start.atZone(system.timeZone()), system.periodMinutes());
        printFindings(schedule, new TerminalWording(clock, unit), out);
    }

    private void printNetwork(Network network, PrintWriter out) {
        IntFunction<String> periodName = t -> period(problem.system(), start, t);
        new LineTable(problem, network, schedule, unit).print(start == null ? "Period" : "Time", periodName, out);
        BusTables buses = new BusTables(schedule, problem.system().periodMinutes() / 60.0, unit);
        buses.printPrices(out);
        buses.printMismatches(periodName, out);
    }

    public static void printTotals(Totals totals, PrintWriter out) {
        line(out, "Cost", totals.cost(), "");
        if (totals.startCost() != 0) {
            line(out, "  for starts", Text.amount(totals.startCost(), totals.cost()), "");
        }
        if (totals.emission() != 0) {
            line(out, "Emission", totals.emission(), "");
        }
        if (totals.objective() != totals.cost()) {
            line(out, "Fluctuation", totals.fluctuation(), "");
            line(out, "Objective", totals.objective(), "");
        }
        Double bound = totals.lowerBound();
        Double gap = totals.gap();
        if (bound != null && gap != null) {
            line(out, "Lower bound", bound, "  (gap " + Text.percent(gap) + ")");
        }
        Double expected = totals.expectedCost();
        if (expected != null) {
            line(out, "Expected cost", expected, "  (over the scenarios)");
        }
    }

    public static void printFindings(Schedule schedule, PrintWriter out) {
        printFindings(schedule, Wording.PLAIN, out);
    }

    private static void printFindings(Schedule schedule, Wording wording, PrintWriter out) {
        List<Finding> findings = schedule.findings();
        if (!findings.isEmpty()) {
            out.println();
        }
        findings.stream()
                .limit(MOST_FINDINGS)
                .forEach(finding ->
                        out.println("- " + Text.printable(finding.text().worded(wording))));
        if (findings.size() > MOST_FINDINGS) {
            out.println("- and " + Text.count(findings.size() - MOST_FINDINGS, "more finding") + "; --output has all.");
        }
    }

    /** A period's clock time, or its number from 1 where there is no clock. */
    public static String period(PowerSystem system, @Nullable Instant start, int period) {
        if (start == null) {
            return Integer.toString(period + 1);
        }
        return DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT)
                .format(start.plusSeconds(60L * period * system.periodMinutes()).atZone(system.timeZone()));
    }

    private void printSavings(Savings savings, PrintWriter out) {
        Totals totals = schedule.totals();
        out.println("Saved against charging on arrival:");
        line(out, "Cost", Text.amount(savings.cost(), totals.cost()), "");
        if (savings.emission() != 0) {
            line(out, "Emission", Text.amount(savings.emission(), totals.emission()), "");
        }
        line(out, "Peak", unit.number(savings.peakMw()), " " + unit.symbol());
        if (savings.uncontrolledShortfallMwh() > 0) {
            out.println("  Charging on arrival would also leave " + unit.energy(savings.uncontrolledShortfallMwh())
                    + " unmatched.");
        }
    }

    private static void line(PrintWriter out, String name, double amount, String note) {
        line(out, name, Text.amount(amount), note);
    }

    private static void line(PrintWriter out, String name, String value, String note) {
        out.printf("  %-14s%16s%s%n", name, value, note);
    }

    private void printUnits(PrintWriter out) {
        Dispatch dispatch = schedule.dispatch();
        boolean heat = !dispatch.heatMw().isEmpty();
        TextTable table = new TextTable(List.of("Plant", "Power", heat ? "Heat" : ""));
        Stream.concat(dispatch.powerMw().keySet().stream(), dispatch.heatMw().keySet().stream())
                .distinct()
                .forEach(id -> table.row(List.of(
                        id,
                        only(dispatch.powerMw().get(id)),
                        only(dispatch.heatMw().get(id)))));
        table.print(out);
    }

    private String only(@Nullable Series row) {
        return row == null ? "" : Text.number(row.at(0) * unit.perMw(), unit.decimals() + 1);
    }
}
