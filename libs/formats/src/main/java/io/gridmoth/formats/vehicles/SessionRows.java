package io.gridmoth.formats.vehicles;

import io.gridmoth.formats.table.CellException;
import io.gridmoth.formats.table.DateOrder;
import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Stamp;
import io.gridmoth.formats.table.Table;
import io.gridmoth.formats.table.TimeSpelling;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.model.validation.Limits;
import io.gridmoth.model.validation.Names;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.Session;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows as sessions, and sets aside those that are faulty. */
final class SessionRows {
    private static final Set<String> NO_VALUE = Set.of("", "na", "n/a", "#n/a", "null", "none", "-");
    private static final int MOST_ROWS = 1_000_000;

    private final Table table;
    private final SessionOptions options;
    private final SessionColumns columns;
    private final boolean ownForm;
    private final int[] unused;
    private final NumberSpelling numbers;
    private final TimeSpelling times;
    private final List<Session> sessions = new ArrayList<>();
    private final List<SessionBatch.Rejected> rejected = new ArrayList<>();
    private final Map<String, Long> lineById = new HashMap<>();
    private final List<String> reasons = new ArrayList<>();
    private final Set<Long> linesAtClockChange = new TreeSet<>();
    private final Map<SessionField, String> passedOver = new EnumMap<>(SessionField.class);

    /** Many sessions have the same charger, and one object serves them. */
    private final Map<Charger, Charger> chargers = new HashMap<>(Map.of(Charger.UNKNOWN, Charger.UNKNOWN));

    SessionRows(Table table, SessionOptions options, boolean json, boolean ownForm) {
        this.table = table;
        this.options = options;
        this.ownForm = ownForm;
        columns = new SessionColumns(table.header(), options);
        columns.requireComplete(options);
        unused = columns.unused();
        SessionField[] numeric =
                Arrays.copyOfRange(SessionField.values(), SessionField.ENERGY.ordinal(), SessionField.PHASES.ordinal());
        numbers = json
                ? NumberSpelling.POINT
                : table.numbers(options.decimalMark, options.style, columns.indexes(numeric));
        times = table.times(
                ownForm && options.dateOrder == null ? DateOrder.YMD : options.dateOrder,
                options.style,
                columns.indexes(SessionField.ARRIVAL, SessionField.DEPARTURE));
    }

    SessionBatch read() {
        table.scan(row -> {
            if (sessions.size() + rejected.size() == MOST_ROWS) {
                throw new InvalidInputException("", "The file has more sessions than the limit of " + MOST_ROWS + ".");
            }
            add(row);
            return true;
        });
        List<String> warnings = new ArrayList<>();
        Stream.of(numbers.assumption(), times.assumption())
                .filter(Objects::nonNull)
                .forEach(warnings::add);
        if (!ownForm && unused.length > 0) {
            warnings.add("These columns were not used: "
                    + Headings.listed(
                            Arrays.stream(unused).mapToObj(table.header()::get).toList()) + ".");
        }
        if (!linesAtClockChange.isEmpty()) {
            warnings.add("A clock change leaves a time unclear in " + linesAtClockChange.size()
                    + " of the rows, first on line "
                    + linesAtClockChange.iterator().next() + ". The shorter stay was taken.");
        }
        warnings.addAll(passedOver.values());
        return new SessionBatch(sessions, rejected, warnings);
    }

    private void add(Row row) {
        reasons.clear();
        String id = id(row);
        checkShape(row);
        Session session = session(id, row);
        if (reasons.isEmpty()) {
            reasons.addAll(session.faults());
        }
        Long earlier = reasons.isEmpty() ? lineById.putIfAbsent(id, row.line()) : null;
        if (earlier != null) {
            reasons.add("it repeats the id of an earlier session, on line " + earlier + ".");
        }
        if (reasons.isEmpty()) {
            sessions.add(session);
        } else {
            String shown = id.length() <= Limits.ID_LENGTH ? id : Faults.brief(id);
            rejected.add(new SessionBatch.Rejected(
                    row.line(), sessions.size() + rejected.size(), shown, String.join(" ", reasons)));
        }
    }

    private void checkShape(Row row) {
        if (table.isOverlong(row)) {
            reasons.add("it has more cells than the header. Is a separator within a cell unquoted?");
        }
        for (int i = 0; ownForm && i < unused.length; i++) {
            String name = table.header().get(unused[i]);
            if (!row.cell(unused[i]).isEmpty()) {
                reasons.add(Faults.quote(name) + " is an unknown field." + Names.suggestion(name, SessionField.LABELS));
            }
        }
    }

    /** A file without ids gets them from its rows' content, so that sending it twice adds nothing. */
    private String id(Row row) {
        if (columns.index(SessionField.ID) < 0) {
            return UUID.nameUUIDFromBytes(String.join("\n", row.cells()).getBytes(StandardCharsets.UTF_8))
                    .toString();
        }
        String id = row.cell(columns.index(SessionField.ID));
        if (id.isEmpty()) {
            missing(SessionField.ID);
        }
        return id;
    }

    private Session session(String id, Row row) {
        Instant arrival = instant(row, SessionField.ARRIVAL, true);
        Instant departure = instant(row, SessionField.DEPARTURE, false);
        if (reasons.isEmpty() && !departure.isAfter(arrival)) {
            // A stay within the repeated hour has its start in the first pass.
            arrival = instant(row, SessionField.ARRIVAL, false);
            departure = departure.isAfter(arrival) ? departure : instant(row, SessionField.DEPARTURE, true);
        }
        double energyKwh = number(row, SessionField.ENERGY, null);
        double maxChargeKw = number(row, SessionField.MAX_CHARGE, options.chargerKw);
        return new Session(
                id,
                arrival.truncatedTo(ChronoUnit.MILLIS),
                departure.truncatedTo(ChronoUnit.MILLIS),
                energyKwh,
                maxChargeKw,
                number(row, SessionField.MAX_DISCHARGE, 0.0),
                optionalNumber(row, SessionField.BATTERY),
                optionalNumber(row, SessionField.ARRIVAL_CHARGE),
                number(row, SessionField.MIN_CHARGE, 0.0),
                number(row, SessionField.CHARGE_EFFICIENCY, 1.0),
                number(row, SessionField.DISCHARGE_EFFICIENCY, 1.0),
                charger(row, maxChargeKw));
    }

    private Charger charger(Row row, double maxChargeKw) {
        String id = cell(row, SessionField.CHARGER);
        Double minKw = optionalNumber(row, SessionField.MIN_POWER);
        if (minKw == null && options.minChargeKw != null) {
            minKw = Math.min(options.minChargeKw, maxChargeKw);
        }
        Integer phases = count(row, SessionField.PHASES, 3);
        Charger charger = new Charger(
                id.isEmpty() ? null : id,
                count(row, SessionField.CONNECTOR, Integer.MAX_VALUE),
                minKw,
                phases == null ? options.phases : phases);
        return chargers.computeIfAbsent(charger, first -> first);
    }

    /** In an export, a heading such as "Connector" may mean the kind of plug, which is no reason to reject the row. */
    private @Nullable Integer count(Row row, SessionField field, int most) {
        String cell = cell(row, field);
        if (cell.isEmpty()) {
            return null;
        }
        double value = numbers.orNaN(cell);
        if (value >= 1 && value <= most && value == Math.rint(value)) {
            return (int) value;
        }
        String fault = columns.heading(field) + " " + Faults.quote(cell) + " is not a whole number from 1"
                + (most == Integer.MAX_VALUE ? "." : " to " + most + ".");
        if (ownForm || columns.isMapped(field)) {
            reasons.add(fault);
        } else {
            passedOver.putIfAbsent(
                    field,
                    "On line " + row.line() + ", " + fault + " Such rows were read without " + field.label + ".");
        }
        return null;
    }

    private Instant instant(Row row, SessionField field, boolean later) {
        String cell = cell(row, field);
        if (cell.isEmpty()) {
            missing(field);
            return Instant.EPOCH;
        }
        Stamp stamp;
        try {
            stamp = times.parse(cell);
        } catch (CellException e) {
            reasons.add(columns.heading(field) + " " + e.getMessage());
            return Instant.EPOCH;
        }
        ZoneId zone =
                stamp.offset() != null ? stamp.offset() : columns.isInUtc(field) ? ZoneOffset.UTC : options.timeZone;
        if (zone == null) {
            reasons.add(columns.heading(field) + " " + Faults.quote(cell)
                    + " has no offset, and the system's time zone is not known yet.");
            return Instant.EPOCH;
        }
        var change = zone instanceof ZoneOffset ? null : zone.getRules().getTransition(stamp.local());
        if (change == null) {
            return stamp.local().atZone(zone).toInstant();
        }
        linesAtClockChange.add(row.line());
        return stamp.local()
                .toInstant(later == change.isOverlap() ? change.getOffsetAfter() : change.getOffsetBefore());
    }

    private double number(Row row, SessionField field, @Nullable Double fallback) {
        Double value = optionalNumber(row, field);
        if (value == null && fallback == null) {
            missing(field);
        }
        return value != null ? value : Objects.requireNonNullElse(fallback, Double.NaN);
    }

    private @Nullable Double optionalNumber(Row row, SessionField field) {
        String cell = cell(row, field);
        try {
            return cell.isEmpty() ? null : numbers.parse(cell) / (columns.isInWatts(field) ? 1000 : 1);
        } catch (CellException e) {
            reasons.add(columns.heading(field) + " " + e.getMessage());
            return Double.NaN;
        }
    }

    private String cell(Row row, SessionField field) {
        String cell = row.cell(columns.index(field));
        return cell.length() <= 4 && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)) ? "" : cell;
    }

    private void missing(SessionField field) {
        String heading = columns.heading(field);
        reasons.add(field.label + (heading.equals(field.label) ? "" : " (" + heading + ")") + " is missing.");
    }
}
