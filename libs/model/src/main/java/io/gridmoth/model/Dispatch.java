package io.gridmoth.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What each asset does in each period, by id.
 *
 * @param powerMw thermal units, CHP units and renewables
 * @param heatMw CHP units and boilers
 * @param fleetMw fleets, positive when charging
 * @param groupMw for each fleet that has groups, the groups' shares of its power
 * @param on 1 or 0, for the thermal units that have a commitment
 * @param reserveMw thermal units and fleets; one without a row gives none
 * @param groupReserveMw for each fleet that has groups and gives reserve, the groups' shares of it
 * @param marketMw markets, positive when buying
 * @param flowMw from {@code from} to {@code to}: chosen for a link, and for a line a result that may be left out
 * @param busShortfallMw where demand goes unserved (positive) or a surplus is left; a bus without a row has none
 */
public record Dispatch(
        Map<String, Series> powerMw,
        Map<String, Series> heatMw,
        Map<String, Series> fleetMw,
        Map<String, Map<String, Series>> groupMw,
        Map<String, Series> on,
        Map<String, Series> reserveMw,
        Map<String, Map<String, Series>> groupReserveMw,
        Map<String, Series> marketMw,
        Map<String, Series> flowMw,
        Map<String, Series> busShortfallMw) {
    public static final Dispatch EMPTY = new Dispatch(Map.of(), Map.of(), Map.of());

    /** Makes one row of an asset's rows in two dispatches. Null stands for no row, and never for both of the two. */
    @FunctionalInterface
    public interface RowCombiner {
        @Nullable
        Series apply(@Nullable Series own, @Nullable Series other);
    }

    public Dispatch {
        powerMw = Tables.copyOf(powerMw);
        heatMw = Tables.copyOf(heatMw);
        fleetMw = Tables.copyOf(fleetMw);
        groupMw = Tables.copyOfNested(groupMw);
        on = Tables.copyOf(on);
        reserveMw = Tables.copyOf(reserveMw);
        groupReserveMw = Tables.copyOfNested(groupReserveMw);
        marketMw = Tables.copyOf(marketMw);
        flowMw = Tables.copyOf(flowMw);
        busShortfallMw = Tables.copyOf(busShortfallMw);
    }

    public Dispatch(
            Map<String, Series> powerMw,
            Map<String, Series> heatMw,
            Map<String, Series> fleetMw,
            Map<String, Map<String, Series>> groupMw,
            Map<String, Series> on,
            Map<String, Series> reserveMw,
            Map<String, Map<String, Series>> groupReserveMw) {
        this(powerMw, heatMw, fleetMw, groupMw, on, reserveMw, groupReserveMw, Map.of(), Map.of(), Map.of());
    }

    public Dispatch(
            Map<String, Series> powerMw,
            Map<String, Series> heatMw,
            Map<String, Series> fleetMw,
            Map<String, Map<String, Series>> groupMw) {
        this(powerMw, heatMw, fleetMw, groupMw, Map.of(), Map.of(), Map.of());
    }

    public Dispatch(Map<String, Series> powerMw, Map<String, Series> heatMw, Map<String, Series> fleetMw) {
        this(powerMw, heatMw, fleetMw, Map.of());
    }

    /** A row of zeros wherever a dispatch of this case must or may have a row. */
    public static Dispatch zeros(DispatchCase problem) {
        Map<String, Series> power = new LinkedHashMap<>();
        Map<String, Series> heat = new LinkedHashMap<>();
        Map<String, Series> on = new LinkedHashMap<>();
        Map<String, Series> reserve = new LinkedHashMap<>();
        for (ThermalUnit unit : problem.system().thermalUnits()) {
            power.put(unit.id(), Series.ZERO);
            reserve.put(unit.id(), Series.ZERO);
            if (unit.commitment() != null) {
                on.put(unit.id(), Series.ZERO);
            }
        }
        for (ChpUnit unit : problem.system().chpUnits()) {
            power.put(unit.id(), Series.ZERO);
            heat.put(unit.id(), Series.ZERO);
        }
        problem.system().boilers().forEach(boiler -> heat.put(boiler.id(), Series.ZERO));
        problem.forecast().renewables().forEach(plant -> power.put(plant.id(), Series.ZERO));
        Map<String, Series> fleets = zeros(problem.fleets());
        reserve.putAll(fleets);
        Map<String, Map<String, Series>> groups = new LinkedHashMap<>();
        for (Fleet fleet : problem.fleets()) {
            if (!fleet.groups().isEmpty()) {
                groups.put(fleet.id(), zeros(fleet.groups()));
            }
        }
        Map<String, Series> markets = new LinkedHashMap<>();
        problem.forecast().markets().forEach(market -> markets.put(market.id(), Series.ZERO));
        Map<String, Series> flows = new LinkedHashMap<>();
        Map<String, Series> buses = new LinkedHashMap<>();
        Network network = problem.system().network();
        if (network != null) {
            network.lines().forEach(line -> flows.put(line.id(), Series.ZERO));
            network.links().forEach(link -> flows.put(link.id(), Series.ZERO));
            network.buses().forEach(bus -> buses.put(bus.id(), Series.ZERO));
        }
        return new Dispatch(power, heat, fleets, groups, on, reserve, groups, markets, flows, buses);
    }

    /** Combines the two dispatches table by table and row by row. The other's rows come first. */
    public Dispatch combine(Dispatch other, RowCombiner rows) {
        return new Dispatch(
                Tables.combine(powerMw, other.powerMw, rows),
                Tables.combine(heatMw, other.heatMw, rows),
                Tables.combine(fleetMw, other.fleetMw, rows),
                combineGroups(groupMw, other.groupMw, rows),
                Tables.combine(on, other.on, rows),
                Tables.combine(reserveMw, other.reserveMw, rows),
                combineGroups(groupReserveMw, other.groupReserveMw, rows),
                Tables.combine(marketMw, other.marketMw, rows),
                Tables.combine(flowMw, other.flowMw, rows),
                Tables.combine(busShortfallMw, other.busShortfallMw, rows));
    }

    /** Changes every row of every table. */
    public Dispatch map(UnaryOperator<Series> change) {
        return combine(EMPTY, (own, none) -> change.apply(Objects.requireNonNull(own)));
    }

    /** The periods from {@code from} up to, but not including, {@code to}. */
    public Dispatch slice(int from, int to) {
        return map(row -> row.slice(from, to));
    }

    /** The rows that a case has assets for, in its order. */
    public Dispatch only(DispatchCase problem) {
        return combine(zeros(problem), (own, known) -> known == null ? null : own);
    }

    /** Whether the two have rows for the same assets, but for reserve, flows and shortfall, which need none. */
    public boolean hasSameRows(Dispatch other) {
        Dispatch unmatched = combine(other, (own, theirs) -> own == null || theirs == null ? Series.ZERO : null);
        return unmatched.toBuilder()
                .reserveMw(Map.of())
                .groupReserveMw(Map.of())
                .flowMw(Map.of())
                .busShortfallMw(Map.of())
                .build()
                .equals(EMPTY);
    }

    /** This dispatch, with the other's values in the periods that are marked. A missing row counts as zeros. */
    public Dispatch mix(Dispatch other, boolean[] takeOther) {
        return combine(other, (own, theirs) -> {
            double[] values = new double[takeOther.length];
            Arrays.setAll(values, t -> orZero(takeOther[t] ? theirs : own).at(t));
            return Series.of(values);
        });
    }

    /**
     * The first {@code kept} periods of this dispatch and then those of another, {@code periods} in all. An asset that
     * has come has zeros in the past. One that has gone keeps its past, and has zeros after it; a group does not. A
     * unit that has gained a commitment was on where it gave power, and one that has lost it has no row of states.
     */
    public Dispatch followedBy(Dispatch rest, int kept, int periods) {
        Map<String, Series> states = new LinkedHashMap<>(on);
        states.keySet().removeIf(id -> rest.powerMw.containsKey(id) && !rest.on.containsKey(id));
        for (String id : rest.on.keySet()) {
            states.computeIfAbsent(id, key -> onWhereNotZero(orZero(powerMw.get(id)), kept));
        }
        RowCombiner stayed = (own, next) -> next == null ? null : own;
        Dispatch past = toBuilder()
                .on(states)
                .groupMw(combineGroups(groupMw, rest.groupMw, stayed))
                .groupReserveMw(combineGroups(groupReserveMw, rest.groupMw, stayed))
                .build();
        return past.combine(rest, (own, next) -> {
            Series joined = Series.of(
                    orZero(own).followedBy(orZero(next), kept, periods).toArray(periods));
            return next == null && joined.isZero() ? null : joined;
        });
    }

    private static Series onWhereNotZero(Series mw, int periods) {
        return Series.of(Arrays.stream(mw.toArray(periods))
                .map(value -> value == 0 ? 0 : 1)
                .toArray());
    }

    private static Series orZero(@Nullable Series row) {
        return row == null ? Series.ZERO : row;
    }

    private static Map<String, Series> zeros(List<Fleet> fleets) {
        Map<String, Series> table = new LinkedHashMap<>();
        fleets.forEach(fleet -> table.put(fleet.id(), Series.ZERO));
        return table;
    }

    private static Map<String, Map<String, Series>> combineGroups(
            Map<String, Map<String, Series>> own, Map<String, Map<String, Series>> other, RowCombiner rows) {
        Map<String, Map<String, Series>> fleets = new LinkedHashMap<>();
        for (String id : Tables.ids(own, other)) {
            Map<String, Series> table =
                    Tables.combine(own.getOrDefault(id, Map.of()), other.getOrDefault(id, Map.of()), rows);
            if (!table.isEmpty()) {
                fleets.put(id, table);
            }
        }
        return fleets;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private Map<String, Series> powerMw;
        private Map<String, Series> heatMw;
        private Map<String, Series> fleetMw;
        private Map<String, Map<String, Series>> groupMw;
        private Map<String, Series> on;
        private Map<String, Series> reserveMw;
        private Map<String, Map<String, Series>> groupReserveMw;
        private Map<String, Series> marketMw;
        private Map<String, Series> flowMw;
        private Map<String, Series> busShortfallMw;

        private Builder(Dispatch from) {
            powerMw = from.powerMw;
            heatMw = from.heatMw;
            fleetMw = from.fleetMw;
            groupMw = from.groupMw;
            on = from.on;
            reserveMw = from.reserveMw;
            groupReserveMw = from.groupReserveMw;
            marketMw = from.marketMw;
            flowMw = from.flowMw;
            busShortfallMw = from.busShortfallMw;
        }

        public Builder powerMw(Map<String, Series> value) {
            powerMw = value;
            return this;
        }

        public Builder heatMw(Map<String, Series> value) {
            heatMw = value;
            return this;
        }

        public Builder fleetMw(Map<String, Series> value) {
            fleetMw = value;
            return this;
        }

        public Builder groupMw(Map<String, Map<String, Series>> value) {
            groupMw = value;
            return this;
        }

        public Builder on(Map<String, Series> value) {
            on = value;
            return this;
        }

        public Builder reserveMw(Map<String, Series> value) {
            reserveMw = value;
            return this;
        }

        public Builder groupReserveMw(Map<String, Map<String, Series>> value) {
            groupReserveMw = value;
            return this;
        }

        public Builder marketMw(Map<String, Series> value) {
            marketMw = value;
            return this;
        }

        public Builder flowMw(Map<String, Series> value) {
            flowMw = value;
            return this;
        }

        public Builder busShortfallMw(Map<String, Series> value) {
            busShortfallMw = value;
            return this;
        }

        public Dispatch build() {
            return new Dispatch(
                    powerMw, heatMw, fleetMw, groupMw, on, reserveMw, groupReserveMw, marketMw, flowMw, busShortfallMw);
        }
    }
}
