package io.gridmoth.benchmarks.week;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.benchmarks.load.Client;
import io.gridmoth.benchmarks.load.Up;
import io.gridmoth.benchmarks.report.MarkdownTable;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * {@code benchmarks/run week [fixed|commit=FIRST_DAY]…}: posts a week of RTS-GMLC to {@code gridmoth up} in three
 * orders, and compares the days' costs with that of the week as one case.
 */
public final class Main {
    private static final String[] ALL = {"fixed=2020-07-06", "commit=2020-07-06", "commit=2020-01-27"};
    private static final Duration WEEK_TIME_LIMIT = Duration.ofSeconds(30);

    private enum Order {
        IN_ORDER,
        AT_ONCE,
        REVERSED
    }

    private record Run(Order order, List<Schedule> days, int revisions, double seconds) {
        double cost() {
            return days.stream().mapToDouble(day -> day.totals().cost()).sum();
        }

        Dispatch dispatch() {
            return days.stream()
                    .reduce((past, day) -> past.followedBy(day, past.periods()))
                    .orElseThrow()
                    .dispatch();
        }

        void print(String name, Totals whole) {
            Double gap = whole.gap();
            MarkdownTable.row(
                    name,
                    order.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    "%,.0f".formatted(whole.cost()),
                    gap == null ? "none" : "%.3f%%".formatted(100 * gap),
                    "%,.0f".formatted(cost()),
                    "%.4f%%".formatted(100 * (cost() / whole.cost() - 1)),
                    days.stream().filter(day -> day.status() != Status.FEASIBLE).count(),
                    revisions,
                    "%.1f".formatted(seconds));
        }
    }

    private final Client client;
    private final String system;
    private final LocalDate first;

    private Main(Client client, String system, LocalDate first) {
        this.client = client;
        this.system = system;
        this.first = first;
    }

    public static void main(String[] arguments) throws Exception {
        Locale.setDefault(Locale.ROOT);
        List<String> weeks = List.of(arguments.length == 0 ? ALL : arguments);
        if (!weeks.stream().allMatch(week -> week.matches("fixed=2020-07-(0[5-9]|1[0-2])|commit=2020-\\d\\d-\\d\\d"))) {
            System.err.println(
                    "Name weeks of 2020 as in: " + String.join(" ", ALL) + ". A fixed one begins 5 to 12 July.");
            System.exit(2);
        }
        Path data = Path.of(System.getProperty("gridmoth.shared"), "real/rts-gmlc");
        try (Up up = new Up(Path.of(System.getProperty("gridmoth.root")))) {
            MarkdownTable.head(
                    "Week",
                    "Posted",
                    "One case",
                    "Its gap",
                    "Day by day",
                    "Above",
                    "Days short",
                    "Revisions",
                    "Seconds");
            for (String name : weeks) {
                LocalDate first = LocalDate.parse(name.split("=")[1]);
                DispatchCase week = RtsWeek.of(data, first, name.startsWith("commit"));
                List<Run> runs = new ArrayList<>();
                for (Order order : Order.values()) {
                    runs.add(new Main(up.client(), name.replace('=', '-') + "-" + order, first).post(week, order));
                }
                Totals whole = asOneCase(week, runs);
                runs.forEach(run -> run.print(name, whole));
            }
        }
    }

    /** The cheaper of two solves, so that a search which ends early cannot flatter the days: cold, and from their best. */
    private static Totals asOneCase(DispatchCase week, List<Run> runs) {
        SolveOptions options = SolveOptions.of(week.solver()).withTimeLimit(WEEK_TIME_LIMIT);
        Run best = Collections.min(runs, Comparator.comparingDouble(Run::cost));
        return Stream.of(options, options.withWarmStart(best.dispatch()))
                .map(chosen -> Solver.auto().solve(week, chosen).totals())
                .min(Comparator.comparingDouble(Totals::cost))
                .orElseThrow();
    }

    private Run post(DispatchCase week, Order order) throws InterruptedException {
        long start = System.nanoTime();
        client.put("systems/" + system, SystemJson.write(SystemDocument.of(week)));
        for (int k = 0; k < RtsWeek.DAYS; k++) {
            int day = order == Order.REVERSED ? RtsWeek.DAYS - 1 - k : k;
            client.put(
                    "fleets/" + system + "/battery/days/" + first.plusDays(day),
                    FleetJson.write(week.fleets().get(0)));
            client.put(
                    "forecasts/" + system + "/" + first.plusDays(day),
                    ForecastJson.write(week.forecast().slice(24 * day, 24 * day + 24)));
            if (order != Order.AT_ONCE || k == RtsWeek.DAYS - 1) {
                awaitRest();
            }
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        List<Schedule> days = new ArrayList<>();
        int revisions = 0;
        for (int day = 0; day < RtsWeek.DAYS; day++) {
            int newest = status(day).required("revision").asInt();
            days.add(served(day, newest));
            revisions += newest;
        }
        return new Run(order, days, revisions, seconds);
    }

    /** Only an earlier day's revision makes a day due, so one pass from the first day to the last is enough. */
    private void awaitRest() throws InterruptedException {
        for (int day = 0; day < RtsWeek.DAYS; day++) {
            while (status(day).path("state").asText().equals("SOLVING")) {
                Thread.sleep(50);
            }
        }
    }

    private JsonNode status(int day) {
        return Json.parse(client.get("systems/" + system + "/days/" + first.plusDays(day)));
    }

    /** A revision, once the database has it. */
    private Schedule served(int day, int revision) throws InterruptedException {
        String list = "schedules?system=" + system + "&from=" + first.plusDays(day);
        while (Json.parse(client.get(list)).at("/days/0/newest/revision").asInt() < revision) {
            Thread.sleep(50);
        }
        return ScheduleJson.read(Json.parse(client.get("schedules/" + system + "/" + first.plusDays(day))));
    }
}
