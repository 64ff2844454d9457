package io.gridmoth.formats.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.text.CsvText;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Wording;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schedule with one row for each period and one column for each asset, as CSV or as an xlsx workbook. */
public final class ScheduleTable {
    private static final DateTimeFormatter LOCAL_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mmxxx");

    record Column(String heading, Series values) {}

    private final Schedule schedule;
    private final StartsAndReserve beside;
    private final @Nullable ZonedDateTime start;
    private final int periodMinutes;

    private ScheduleTable(
            Schedule schedule, StartsAndReserve beside, @Nullable ZonedDateTime start, int periodMinutes) {
        this.schedule = schedule;
        this.beside = beside;
        this.start = start;
        this.periodMinutes = periodMinutes;
    }

    /**
     * The table of a case's schedule.
     *
     * @param start adds each period's local time, with the offset that tells repeated hours apart; null for no clock
     */
    public static ScheduleTable of(DispatchCase problem, Schedule schedule, @Nullable Instant start) {
        PowerSystem system = problem.system();
        return new ScheduleTable(
                schedule,
                StartsAndReserve.of(problem, schedule),
                start == null ? null : start.atZone(system.timeZone()),
                system.periodMinutes());
    }

    /** The table of a revision as it is served. */
    public static ScheduleTable ofRevision(JsonNode revision) {
        return new ScheduleTable(
                ScheduleJson.read(revision),
                StartsAndReserve.ofRevision(revision),
                OffsetDateTime.parse(revision.path("start").asText())
                        .atZoneSameInstant(ZoneId.of(revision.path("timeZone").asText())),
                revision.path("periodMinutes").asInt());
    }

    public String csv() {
        List<Column> columns = columns();
        List<String> header = new ArrayList<>(timeHeadings());
        columns.forEach(column -> header.add(column.heading()));
        Stream<List<String>> rows = IntStream.rangeClosed(0, schedule.periods())
                .mapToObj(line -> line == 0 ? header : cells(columns, line - 1));
        return CsvText.of(rows::iterator);
    }

    /** A workbook with the schedule, a summary, and a sheet for each scenario. */
    public byte[] xlsx() {
        return ScheduleWorkbook.write(this);
    }

    Schedule schedule() {
        return schedule;
    }

    long startCount() {
        return beside.startCount(schedule.periods());
    }

    Wording wording() {
        return start == null ? Wording.PLAIN : new ClockWording(start, periodMinutes);
    }

    boolean hasClock() {
        return start != null;
    }

    ZonedDateTime startOf(int period) {
        return Objects.requireNonNull(start).plusMinutes((long) period * periodMinutes);
    }

    List<String> timeHeadings() {
        return start == null ? List.of("Period") : List.of("Period", "Start (" + start.getZone() + ")");
    }

    List<Column> columns() {
        List<Column> columns = columns(schedule);
        if (!schedule.dispatch().on().isEmpty()) {
            columns.add(new Column("Starts", beside.startsByPeriod(schedule.periods())));
            if (beside.startCost() != null) {
                columns.add(new Column("Start cost", beside.startCost()));
            }
        }
        return columns;
    }

    /** The columns of the schedule or of a scenario. Those of reserve, commitment and a network come last, and only if used. */
    List<Column> columns(Schedule schedule) {
        List<Column> columns = new ArrayList<>();
        Dispatch dispatch = schedule.dispatch();
        dispatch.powerMw().forEach((id, mw) -> columns.add(new Column(id + " power (MW)", mw)));
        dispatch.heatMw().forEach((id, mw) -> columns.add(new Column(id + " heat (MW)", mw)));
        dispatch.fleetMw().forEach((id, mw) -> columns.add(new Column(id + " charging (MW)", mw)));
        dispatch.marketMw().forEach((id, mw) -> columns.add(new Column(id + " bought (MW)", mw)));
        columns.add(new Column("Loss (MW)", schedule.lossMw()));
        columns.add(new Column("Price (per MWh)", schedule.pricePerMwh()));
        columns.add(new Column("Power shortfall (MW)", schedule.shortfall().powerMw()));
        columns.add(new Column("Heat shortfall (MW)", schedule.shortfall().heatMw()));
        if (!beside.reserveRequiredMw().isZero()) {
            columns.add(new Column("Reserve required (MW)", beside.reserveRequiredMw()));
            columns.add(
                    new Column("Reserve held (MW)", StartsAndReserve.sum(dispatch.reserveMw(), schedule.periods())));
            columns.add(
                    new Column("Reserve shortfall (MW)", schedule.shortfall().reserveMw()));
            columns.add(new Column("Reserve price (per MWh)", schedule.reservePricePerMwh()));
        }
        dispatch.reserveMw().forEach((id, mw) -> columns.add(new Column(id + " reserve (MW)", mw)));
        dispatch.on().forEach((id, on) -> columns.add(new Column(id + " on", on)));
        dispatch.flowMw().forEach((id, mw) -> columns.add(new Column(id + " flow (MW)", mw)));
        schedule.busPricePerMwh()
                .forEach((bus, price) -> columns.add(new Column("Bus " + bus + " price (per MWh)", price)));
        schedule.shortfall()
                .busMw()
                .forEach((bus, mw) -> columns.add(new Column("Bus " + bus + " shortfall (MW)", mw)));
        return columns;
    }

    private List<String> cells(List<Column> columns, int period) {
        List<String> cells = new ArrayList<>(List.of(Integer.toString(period + 1)));
        if (start != null) {
            cells.add(LOCAL_TIME.format(startOf(period)));
        }
        columns.forEach(column -> cells.add(CsvText.number(column.values().at(period))));
        return cells;
    }
}
