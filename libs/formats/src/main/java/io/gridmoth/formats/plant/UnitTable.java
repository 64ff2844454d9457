package io.gridmoth.formats.plant;

import static io.gridmoth.formats.plant.UnitRow.rounded;

import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.formats.table.Sheet;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table with one thermal unit in each row. */
final class UnitTable {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final Set<String> OFF =
            Set.of("0", "false", "no", "n", "off", "out", "retired", "outofservice", "inactive");
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "sum", "summe", "gesamt", "totaal", "grandtotal");
    private static final Set<String> WEATHER = Set.of("wind", "onwind", "offwind", "solar", "pv", "rtpv", "csp", "ror");
    private static final Set<String> STORES = Set.of("storage", "battery", "bess");

    private final UnitSheet sheet;
    private final UnitColumns columns;
    private final Scales scales;
    private final ImportOptions options;
    private final UnitsFound found;
    private final NumberSpelling numbers;
    private final @Nullable CommitmentColumns commitments;

    /** −1 without a network. */
    private final int busColumn;

    /** For a heat-rate curve as RTS-GMLC gives it: each point's share of the maximum, and the incremental rate up to it. */
    private final List<int[]> curve = new ArrayList<>();

    UnitTable(List<Sheet> sheets, ImportOptions options, UnitsFound found) {
        this.found = found;
        this.options = options;
        sheet = UnitSheet.find(sheets, options, found.notes);
        columns = new UnitColumns(sheet.header(), options, found.notes);
        scales = new Scales(columns, options.style(), found.notes);
        for (int share = columns.claim("outputpct0"); share >= 0; share = columns.claim("outputpct" + curve.size())) {
            curve.add(new int[] {share, columns.claim("hrincr" + curve.size())});
        }
        busColumn = options.network() == null ? -1 : columns.claimBus();
        numbers = sheet.table()
                .numbers(
                        options.decimalMark(),
                        options.style(),
                        IntStream.concat(
                                        Arrays.stream(Field.values())
                                                .filter(Field::isNumeric)
                                                .mapToInt(columns::index),
                                        curve.stream().flatMapToInt(Arrays::stream))
                                .filter(column -> column >= 0)
                                .toArray());
        commitments = options.commit() ? new CommitmentColumns(columns, scales, sheet.rows(), numbers, found) : null;
    }

    void read() {
        int ordinal = 0;
        for (Row cells : sheet.rows()) {
            UnitRow row = new UnitRow(cells, columns, numbers, found.faults);
            if (isFooter(cells)) {
                found.remark(
                        "Left out as a note or a total, on lines",
                        Long.toString(row.row().line()));
            } else {
                ordinal++;
                unit(row, columns.has(Field.ID) ? row.cell(Field.ID) : "U" + ordinal);
            }
        }
        Optional.ofNullable(numbers.assumption()).ifPresent(found.notes::add);
        if (!columns.has(Field.MIN)) {
            found.notes.add("No column gives a minimum, so each is 0. Name one with "
                    + options.style().name("map") + "=COLUMN=minMw.");
        }
        if (columns.has(Field.LINEAR) && (columns.has(Field.HEAT_RATE) || columns.has(Field.VOM))) {
            found.notes.add("The cost is that of " + Faults.quote(columns.heading(Field.LINEAR))
                    + "; no heat rate or variable operating cost was added to it.");
        }
        List<String> ofCommitment = columns.unusedOfCommitment();
        if (!ofCommitment.isEmpty()) {
            found.notes.add("Every unit runs in every period. To let them stop, with " + Headings.listed(ofCommitment)
                    + ", give " + options.commitOption() + ".");
        }
        if (!columns.unused().isEmpty()) {
            found.notes.add("Left out the columns " + Headings.listed(columns.unused()) + ". Use one with "
                    + options.style().name("map") + "=COLUMN=FIELD.");
        }
    }

    private boolean isFooter(Row row) {
        return row.cells().equals(sheet.table().header())
                || row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1
                || row.cells().stream().allMatch(UnitRow::isBlank)
                || TOTALS.contains(Headings.folded(row.cell(columns.index(Field.ID))))
                || TOTALS.contains(Headings.folded(row.cell(0)));
    }

    private void unit(UnitRow row, String id) {
        String excluded = exclusion(row);
        if (excluded != null) {
            found.remark(excluded, id);
            found.busByRenewable.put(id, row.row().cell(busColumn));
            return;
        }
        if (sheet.table().isOverlong(row.row())) {
            found.faults.add(
                    "line " + row.row().line(),
                    "has more cells than the header. Does a number hold the separator, without quotes?");
            return;
        }
        int before = found.faults.count();
        double maxMw = required(row, Field.MAX);
        double minMw = columns.has(Field.MIN) ? ofMaximum(Field.MIN, required(row, Field.MIN), maxMw) : 0;
        if (maxMw == 0 && minMw == 0) {
            found.remark("Left out as giving no power", id);
            return;
        }
        double ramp = ofMaximum(Field.RAMP, number(row, Field.RAMP, NO_LIMIT), maxMw);
        double initialMw = ofMaximum(Field.INITIAL, number(row, Field.INITIAL, Double.NaN), maxMw);
        ThermalUnit unit = new ThermalUnit(
                id,
                minMw,
                maxMw,
                cost(row, minMw, maxMw),
                row.isBlank(Field.RAMP_UP) ? ramp : ofMaximum(Field.RAMP_UP, required(row, Field.RAMP_UP), maxMw),
                row.isBlank(Field.RAMP_DOWN)
                        ? ramp
                        : Math.abs(ofMaximum(Field.RAMP_DOWN, required(row, Field.RAMP_DOWN), maxMw)),
                Double.isNaN(initialMw) || (initialMw == 0 && minMw > 0) ? null : initialMw,
                new EmissionCurve(
                        number(row, Field.EMISSION_CONSTANT, 0),
                        number(row, Field.EMISSION_LINEAR, 0),
                        number(row, Field.EMISSION_QUADRATIC, 0),
                        number(row, Field.EMISSION_AMPLITUDE, 0),
                        number(row, Field.EMISSION_RATE, 0)),
                zones(row));
        if (commitments != null) {
            unit = commitments.committed(unit, row);
        }
        if (found.faults.count() == before) {
            found.add(
                    busColumn < 0
                            ? unit
                            : unit.toBuilder().bus(row.row().cell(busColumn)).build(),
                    row.row().line());
        }
    }

    private @Nullable String exclusion(UnitRow row) {
        List<String> type = Headings.words(row.cell(Field.TYPE));
        if (OFF.contains(Headings.folded(row.cell(Field.IN_SERVICE)))) {
            return "Left out as out of service";
        }
        if (type.stream().anyMatch(WEATHER::contains) || (type.contains("hydro") && !curve.isEmpty())) {
            return "Left out as renewables, which belong in a forecast";
        }
        return type.stream().anyMatch(STORES::contains) ? "Left out as storage, which is a fleet" : null;
    }

    private CostCurve cost(UnitRow row, double minMw, double maxMw) {
        double linear;
        if (columns.has(Field.LINEAR) || !columns.has(Field.HEAT_RATE)) {
            boolean anyTerm = Stream.of(Field.CONSTANT, Field.QUADRATIC).anyMatch(field -> !row.isBlank(field));
            linear = anyTerm
                    ? number(row, Field.LINEAR, 0)
                    : required(row, columns.has(Field.LINEAR) ? Field.LINEAR : Field.QUADRATIC);
        } else if (curve.isEmpty()) {
            linear = rounded(
                    required(row, Field.HEAT_RATE) * required(row, Field.FUEL_PRICE) + number(row, Field.VOM, 0));
        } else {
            return heatRateCurve(row, minMw, maxMw);
        }
        if (Stream.of(Field.CONSTANT, Field.LINEAR, Field.QUADRATIC)
                .anyMatch(term -> columns.has(term) && row.isBlank(term))) {
            found.remark(
                    "A term of the cost has no number and became 0, on lines",
                    Long.toString(row.row().line()));
        }
        return new CostCurve.Polynomial(
                number(row, Field.CONSTANT, 0),
                linear,
                number(row, Field.QUADRATIC, 0),
                number(row, Field.CUBIC, 0),
                number(row, Field.VALVE_AMPLITUDE, 0),
                number(row, Field.VALVE_FREQUENCY, 0));
    }

    /** The heat rate is an average up to the first point, and incremental from each point to the next. */
    private CostCurve heatRateCurve(UnitRow row, double minMw, double maxMw) {
        double price = required(row, Field.FUEL_PRICE);
        double operating = number(row, Field.VOM, 0);
        List<CostCurve.Point> points = new ArrayList<>();
        double cost = number(row, Field.CONSTANT, 0);
        double reached = 0;
        for (int[] point : curve) {
            if (!points.isEmpty() && UnitRow.isBlank(row.row().cell(point[0]))) {
                break;
            }
            double mw = snapped(row.parse(point[0]) * maxMw, minMw, maxMw);
            double rate = points.isEmpty()
                    ? required(row, Field.HEAT_RATE)
                    : row.parse(point[1]) * scales.of(Field.HEAT_RATE);
            cost += (mw - reached) * (rate * price + operating);
            if (points.isEmpty() || mw != reached) {
                points.add(new CostCurve.Point(mw, rounded(cost)));
            }
            reached = mw;
        }
        return new CostCurve.Piecewise(points);
    }

    /** A share with few digits misses the limit that it stands for, and means nothing below 100 W. */
    private static double snapped(double mw, double minMw, double maxMw) {
        double slack = 1e-4 * maxMw;
        return Math.abs(mw - minMw) <= slack
                ? minMw
                : Math.abs(mw - maxMw) <= slack ? maxMw : Math.rint(mw * 1e4) / 1e4;
    }

    private List<ThermalUnit.Zone> zones(UnitRow row) {
        String cell = row.cell(Field.ZONES);
        List<Double> ends = Pattern.compile("\\d{1,12}(\\.\\d{1,12})?")
                .matcher(cell)
                .results()
                .map(end -> Double.parseDouble(end.group()) * scales.of(Field.MAX))
                .toList();
        boolean rising = IntStream.range(1, ends.size()).allMatch(i -> ends.get(i) >= ends.get(i - 1));
        if (ends.size() % 2 != 0 || !rising || (ends.isEmpty() && !UnitRow.isBlank(cell))) {
            row.fault(
                    columns.index(Field.ZONES),
                    Faults.quote(cell) + " is not a rising list of ranges, such as 185-225; 305-335.");
            return List.of();
        }
        return IntStream.range(0, ends.size() / 2)
                .mapToObj(i -> new ThermalUnit.Zone(ends.get(2 * i), ends.get(2 * i + 1)))
                .toList();
    }

    private double ofMaximum(Field field, double value, double maxMw) {
        return scales.isPercentage(field) ? rounded(value * maxMw / 100) : value;
    }

    private double number(UnitRow row, Field field, double fallback) {
        return row.isBlank(field) ? fallback : required(row, field);
    }

    private double required(UnitRow row, Field field) {
        double value = row.parse(columns.index(field));
        return scales.of(field) == 1 ? value : rounded(value * scales.of(field));
    }
}
