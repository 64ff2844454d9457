package io.gridmoth.formats.plant;

import io.gridmoth.formats.plant.CommitmentUnits.Factor;
import io.gridmoth.formats.table.Headings;
import io.gridmoth.formats.table.NumberSpelling;
import io.gridmoth.formats.table.Row;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.validation.Faults;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads how the units of a table may be switched: minimum times, start costs and limits, and initial states. */
final class CommitmentColumns {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final Set<String> YES = Set.of("1", "true", "yes", "y", "x", "on", "online", "running");
    private static final Set<String> NO = Set.of("0", "false", "no", "n", "off", "offline", "stopped");

    /** The columns of a hot, a warm or a cold start. */
    private record StartKind(String name, Field cost, Field heat, Field afterHours) {}

    private static final List<StartKind> START_KINDS = List.of(
            new StartKind("hot", Field.HOT_START_COST, Field.HOT_START_HEAT, Field.HOT_AFTER),
            new StartKind("warm", Field.WARM_START_COST, Field.WARM_START_HEAT, Field.WARM_AFTER),
            new StartKind("cold", Field.COLD_START_COST, Field.COLD_START_HEAT, Field.COLD_AFTER));

    private record State(@Nullable Boolean on, double hours) {}

    private final UnitColumns columns;
    private final Scales scales;
    private final UnitsFound found;
    private final Map<Field, Factor> factors = new EnumMap<>(Field.class);

    /** Whether the initial state is in hours, positive for on and negative for off, rather than a yes or no. */
    private final boolean stateIsInHours;

    private final boolean hoursAreSigned;

    CommitmentColumns(UnitColumns columns, Scales scales, List<Row> rows, NumberSpelling numbers, UnitsFound found) {
        this.columns = columns;
        this.scales = scales;
        this.found = found;
        stateIsInHours = !Field.INITIAL_STATE
                        .unitIn(columns.heading(Field.INITIAL_STATE))
                        .matches("|onoff|01|10|yn")
                || rows.stream()
                        .mapToDouble(row -> numbers.orNaN(row.cell(columns.index(Field.INITIAL_STATE))))
                        .anyMatch(value -> value < 0 || value > 1);
        hoursAreSigned = rows.stream().anyMatch(row -> numbers.orNaN(row.cell(columns.index(Field.INITIAL_HOURS))) < 0);
        List<String> withoutUnit = new ArrayList<>();
        for (Field field : Field.values()) {
            Field.Quantity quantity =
                    field == Field.INITIAL_STATE && stateIsInHours ? Field.Quantity.HOURS : field.quantity();
            String heading = columns.heading(field);
            if (!columns.has(field) || quantity == null || quantity == Field.Quantity.STATE) {
                continue;
            }
            factors.put(
                    field,
                    switch (quantity) {
                        case MONEY -> CommitmentUnits.money(field, heading);
                        case HEAT -> CommitmentUnits.heat(field, heading, columns.heading(Field.FUEL_PRICE));
                        case POWER -> CommitmentUnits.power(field, heading, scales.of(Field.MAX));
                        default -> CommitmentUnits.hours(field, heading);
                    });
            if (quantity == Field.Quantity.HOURS && field.unitIn(heading).isEmpty()) {
                withoutUnit.add(heading);
            }
        }
        if (!withoutUnit.isEmpty()) {
            found.notes.add("The times in " + Headings.listed(withoutUnit)
                    + " were read as hours. If they are minutes, end the heading with (min).");
        }
        if (columns.has(Field.COLD_AFTER)) {
            found.notes.add(Faults.quote(columns.heading(Field.COLD_AFTER))
                    + " was read as the rest after which a start is cold, and not as the time that a start takes.");
        }
        if (factors.keySet().stream()
                .noneMatch(
                        field -> field.quantity() == Field.Quantity.MONEY || field.quantity() == Field.Quantity.HEAT)) {
            found.notes.add("No column gives a start cost, so units start for nothing.");
        }
    }

    /** The unit with its commitment; or as it is, if the table says that it may not stop. */
    ThermalUnit committed(ThermalUnit unit, UnitRow row) {
        if (Boolean.TRUE.equals(flag(row, Field.MUST_RUN)) || Boolean.FALSE.equals(flag(row, Field.COMMITTABLE))) {
            found.remark("Got no commitment, since the table says that they always run", unit.id());
            return unit;
        }
        if (unit.minMw() < 0) {
            found.remark("Got no commitment, which a unit with a negative minimum cannot have", unit.id());
            return unit;
        }
        if (value(row, Field.STOP_COST, unit, 0) != 0) {
            found.remark(UnitsFound.STOP_COST_LEFT_OUT, unit.id());
        }
        State state = initialState(row, unit);
        Commitment commitment = new Commitment(
                value(row, Field.MIN_UP, unit, 0),
                value(row, Field.MIN_DOWN, unit, 0),
                startCosts(row, unit),
                value(row, Field.START_LIMIT, unit, NO_LIMIT),
                value(row, Field.STOP_LIMIT, unit, NO_LIMIT),
                state.on(),
                state.hours());
        return unit.toBuilder().commitment(commitment).build();
    }

    private List<Commitment.StartCost> startCosts(UnitRow row, ThermalUnit unit) {
        double nonFuel = value(row, Field.NON_FUEL_START_COST, unit, 0);
        double anyCost = value(row, Field.START_COST, unit, 0);
        double anyHeat = value(row, Field.START_HEAT, unit, 0);
        List<StartKind> stated = START_KINDS.stream()
                .filter(kind -> !row.isBlank(kind.cost()) || !row.isBlank(kind.heat()))
                .toList();
        List<Commitment.StartCost> costs = new ArrayList<>();
        // Beside a warm or a cold start, the plain one is the hot one. A cost that adds to each kind's heat is no kind.
        boolean plainIsHot = stated.stream().noneMatch(START_KINDS.get(0)::equals)
                && (!row.isBlank(Field.START_HEAT)
                        || (!row.isBlank(Field.START_COST)
                                && stated.stream().anyMatch(kind -> !row.isBlank(kind.cost()))));
        if (stated.isEmpty() || plainIsHot) {
            costs.add(new Commitment.StartCost(0, UnitRow.rounded(nonFuel + anyCost + fuelCost(row, anyHeat))));
        }
        for (StartKind kind : stated) {
            double cost = nonFuel
                    + value(row, kind.cost(), unit, anyCost)
                    + fuelCost(row, value(row, kind.heat(), unit, anyHeat));
            addStart(costs, kind, UnitRow.rounded(cost), row, unit);
        }
        if (costs.size() == 1) {
            double cost = costs.get(0).cost();
            return cost == 0 ? List.of() : List.of(new Commitment.StartCost(0, cost));
        }
        return costs;
    }

    /** A kind of start replaces the warmer one if both begin after the same rest. */
    private void addStart(
            List<Commitment.StartCost> costs, StartKind kind, double cost, UnitRow row, ThermalUnit unit) {
        boolean afterMinDown = kind.afterHours() == Field.COLD_AFTER && !row.isBlank(Field.COLD_AFTER_MIN_DOWN);
        Field time = afterMinDown ? Field.COLD_AFTER_MIN_DOWN : kind.afterHours();
        // In Kazarlis's tables a start is still hot after exactly the minimum rest plus these hours.
        double hours = value(row, time, unit, 0) + (afterMinDown ? value(row, Field.MIN_DOWN, unit, 0) + 1 : 0);
        Commitment.StartCost warmer = costs.isEmpty() ? null : costs.get(costs.size() - 1);
        if (warmer == null) {
            costs.add(new Commitment.StartCost(hours, cost));
        } else if (warmer.cost() == cost) {
            return;
        } else if (row.isBlank(time)) {
            row.fault(
                    columns.index(row.isBlank(kind.cost()) ? kind.heat() : kind.cost()),
                    "needs the rest after which a start is " + kind.name() + ". Give it in a column \"" + kind.name()
                            + " after (h)\".");
        } else if (hours < warmer.offHours()) {
            row.fault(
                    columns.index(time),
                    "a start is " + kind.name() + " after " + Numbers.plain(hours) + " hours, which is before the "
                            + Numbers.plain(warmer.offHours()) + " of a warmer one.");
        } else if (hours == warmer.offHours()) {
            costs.set(costs.size() - 1, new Commitment.StartCost(hours, cost));
        } else {
            costs.add(new Commitment.StartCost(hours, cost));
        }
    }

    private double fuelCost(UnitRow row, double heat) {
        return heat == 0 ? 0 : heat * row.parse(columns.index(Field.FUEL_PRICE)) * scales.of(Field.FUEL_PRICE);
    }

    private State initialState(UnitRow row, ThermalUnit unit) {
        double hoursOn = value(row, Field.HOURS_ON, unit, 0);
        double hoursOff = value(row, Field.HOURS_OFF, unit, 0);
        double hours = value(row, Field.INITIAL_HOURS, unit, NO_LIMIT);
        if (hoursOn > 0 && hoursOff > 0) {
            row.fault(
                    columns.index(Field.HOURS_OFF),
                    "the unit cannot have been both on and off. Make one of the times 0.");
        }
        if (stateIsInHours && !row.isBlank(Field.INITIAL_STATE)) {
            double signed = value(row, Field.INITIAL_STATE, unit, 0);
            if (signed == 0) {
                row.fault(
                        columns.index(Field.INITIAL_STATE), "0 is neither hours on, above 0, nor hours off, below 0.");
            }
            return new State(signed > 0, Math.abs(signed));
        }
        Boolean on = flag(row, Field.INITIAL_STATE);
        if (hoursOn > 0 || hoursOff > 0 || hours < 0) {
            if (on != null && on != hoursOn > 0) {
                row.fault(
                        columns.index(Field.INITIAL_STATE),
                        "contradicts the hours for which the unit has been on or off.");
            }
            return new State(hoursOn > 0, hours < 0 ? -hours : Math.max(hoursOn, hoursOff));
        }
        return on == null ? impliedState(row, unit, hours) : new State(on, hours);
    }

    /** Without a column of states: off at an initial output of 0, and on for hours that are not below 0. */
    private State impliedState(UnitRow row, ThermalUnit unit, double hours) {
        if (!row.isBlank(Field.INITIAL) && unit.initialMw() == null) {
            return new State(false, hours);
        }
        if (Double.isFinite(hours) && unit.initialState() == null && !hoursAreSigned) {
            row.fault(
                    columns.index(Field.INITIAL_HOURS),
                    "does not say whether the unit was on or off. Add a column \"Initially on\", or give hours off below 0.");
        }
        return new State(Double.isFinite(hours) ? Boolean.TRUE : null, hours);
    }

    private double value(UnitRow row, Field field, ThermalUnit unit, double fallback) {
        Factor factor = factors.get(field);
        if (factor == null || row.isBlank(field)) {
            return fallback;
        }
        return UnitRow.rounded(row.parse(columns.index(field)) * factor.value() * (factor.perMw() ? unit.maxMw() : 1));
    }

    private @Nullable Boolean flag(UnitRow row, Field field) {
        if (row.isBlank(field)) {
            return null;
        }
        double number = row.numbers().orNaN(row.cell(field));
        String word = Double.isNaN(number) ? Headings.folded(row.cell(field)) : Numbers.plain(number);
        if (!YES.contains(word) && !NO.contains(word)) {
            row.fault(columns.index(field), Faults.quote(row.cell(field)) + " is neither yes nor no.");
        }
        return YES.contains(word);
    }
}
