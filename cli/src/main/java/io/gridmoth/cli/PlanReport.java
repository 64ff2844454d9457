package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.vehicles.OcppProfile;
import io.gridmoth.formats.vehicles.PlanFormat;
import io.gridmoth.formats.vehicles.SessionBatch;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.PlannedDays;
import io.gridmoth.vehicles.profile.StayOrder;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code plan} writes and prints, and reads back from an earlier run. */
record PlanReport(PlannedDays days, DayGrid grid, SessionBatch batch, List<String> warnings) {
    private static final int MOST_ROWS_SHOWN = 10;

    /** What each vehicle had gained at the end of an earlier result, which must be where the grid begins. */
    static List<ChargingPlan> gains(JsonNode result, DayGrid grid) {
        if (!result.path("plans").isArray()) {
            throw new InvalidInputException("", "has no plans. Give the JSON that plan wrote with --output.");
        }
        return JsonCursor.read(result, json -> {
            Instant start = json.field("start").instant();
            long seconds = 60 * json.field("periodMinutes").whole();
            Instant end = start.plusSeconds(
                    seconds * result.path("plans").path(0).path("kw").size());
            if (json.isSound() && !end.equals(grid.startOf(0))) {
                json.field("plans")
                        .fault("end at " + end.atZone(grid.start().getZone()).toOffsetDateTime()
                                + ", and not where --date begins.");
            }
            return json.field("plans")
                    .list(plan -> new ChargingPlan(
                            plan.field("session").text(),
                            plan.field("arrival").instant(),
                            plan.field("departure").instant(),
                            0,
                            new double[0],
                            plan.field("gainedKwh").number(),
                            0));
        });
    }

    static void printReading(SessionBatch batch, PrintWriter out) {
        out.println("Read " + Text.count(batch.sessions().size(), "session") + ", and rejected "
                + Text.count(batch.rejected().size(), "row") + ".");
        batch.rejected().stream()
                .limit(MOST_ROWS_SHOWN)
                .forEach(row -> out.println("- line " + row.line() + ": " + Text.printable(row.reason())));
        if (batch.rejected().size() > MOST_ROWS_SHOWN) {
            out.println("- and " + (batch.rejected().size() - MOST_ROWS_SHOWN) + " more; --output has all.");
        }
        batch.warnings().forEach(warning -> out.println(Text.printable(warning)));
    }

    JsonNode json(@Nullable OcppProfile profile) {
        ObjectNode json = batch.report(Json.object());
        warnings.forEach(json.withArrayProperty("warnings")::add);
        json.setAll(PlanFormat.json(days.plans(), grid));
        Map<String, Session> sessions =
                batch.sessions().stream().collect(Collectors.toMap(Session::id, session -> session));
        StayOrder order = StayOrder.of(profile == null ? List.of() : batch.sessions(), grid);
        for (int i = 0; profile != null && i < days.plans().size(); i++) {
            ChargingPlan plan = days.plans().get(i);
            profile.ableTo(plan)
                    .request(plan, Objects.requireNonNull(sessions.get(plan.session())), grid, order)
                    .addTo((ObjectNode) json.path("plans").path(i));
        }
        json.set("schedule", ScheduleJson.write(days.schedule()));
        return json.set("case", CaseJson.write(days.problem()));
    }

    void print(PrintWriter out) {
        warnings.forEach(warning -> out.println(Text.printable(warning)));
        List<ChargingPlan> fallShort =
                days.plans().stream().filter(plan -> plan.shortKwh() >= 0.005).toList();
        LocalDate first = grid.start().toLocalDate();
        LocalDate last = grid.dayAfter().start().toLocalDate().minusDays(1);
        out.println("Planned " + Text.count(days.plans().size(), "vehicle") + " for " + first
                + (last.equals(first) ? "" : " to " + last) + "; " + fallShort.size()
                + " cannot get all that they want.");
        fallShort.stream()
                .limit(MOST_ROWS_SHOWN)
                .forEach(plan -> out.println("- " + Text.printable(plan.session()) + " leaves "
                        + Text.number(plan.shortKwh(), 2) + " kWh short."));
        out.println("They pay " + total(ChargingPlan.Account::cost) + ", and save "
                + total(ChargingPlan.Account::saving) + " against charging on arrival.");
        if (days.plans().stream().anyMatch(plan -> plan.endPeriod() > grid.periods())) {
            out.println("With the rest of the stays that run past midnight, they should pay "
                    + total(account -> account.cost() + account.aheadCost()) + " and save "
                    + total(account -> account.saving() + account.aheadSaving()) + ".");
        }
        out.println();
        Summary.of(days.problem(), days.schedule(), grid.startOf(0)).print(out);
    }

    private String total(ToDoubleFunction<ChargingPlan.Account> figure) {
        return Text.number(
                days.plans().stream()
                        .map(plan -> Objects.requireNonNull(plan.account()))
                        .mapToDouble(figure)
                        .sum(),
                2);
    }
}
