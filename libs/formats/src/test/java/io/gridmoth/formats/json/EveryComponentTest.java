package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.Bus;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Market;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import io.gridmoth.model.UnitStates;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A component that is added to a record survives every copy, slice, join and file, or one of these tests fails. */
class EveryComponentTest {
    private static final DispatchCase CASE = filled(DispatchCase.class);
    private static final Schedule SCHEDULE = filled(Schedule.class);
    private static final Dispatch DISPATCH = SCHEDULE.dispatch();
    private static final int PERIODS = FilledRecords.PERIODS;

    static Stream<Class<?>> growingRecords() {
        return Stream.of(
                DispatchCase.class,
                PowerSystem.class,
                ThermalUnit.class,
                Commitment.class,
                ChpUnit.class,
                Boiler.class,
                Forecast.class,
                Renewable.class,
                Scenario.class,
                Market.class,
                Network.class,
                Bus.class,
                Line.class,
                Link.class,
                Fleet.class,
                SolverSettings.class,
                Schedule.class,
                Dispatch.class,
                Shortfall.class,
                Totals.class);
    }

    @ParameterizedTest
    @MethodSource("growingRecords")
    void aBuilderChangesOneComponentAndKeepsTheOthers(Class<?> type) throws NoSuchMethodException {
        Object record = filled(type);
        Object other = new FilledRecords(true).of(type);

        for (RecordComponent part : type.getRecordComponents()) {
            Object copy = FilledRecords.with(record, part, other);

            assertThat(FilledRecords.differences(record, copy)).containsExactly(part.getName());
            assertThat(FilledRecords.differences(other, copy)).doesNotContain(part.getName());
        }
    }

    @ParameterizedTest
    @MethodSource("growingRecords")
    void aWithMethodChangesOneComponentForEachArgument(Class<?> type) {
        Object record = filled(type);

        for (Method method : type.getMethods()) {
            if (method.getName().matches("with[A-Z].*")) {
                Object[] arguments = Stream.of(method.getGenericParameterTypes())
                        .map(parameter -> new FilledRecords(true).value(parameter, "other"))
                        .toArray();

                assertThat(FilledRecords.differences(record, FilledRecords.call(method, record, arguments)))
                        .as(method.getName())
                        .hasSameSizeAs(arguments);
            }
        }
    }

    @Test
    void aSliceCutsEverySeriesAndKeepsAllElse() {
        Fleet fleet = CASE.fleets().get(0);

        assertThat(CASE.forecast().slice(1, 3)).isEqualTo(sliced(CASE.forecast(), 1, 3));
        assertThat(fleet.slice(1, 3)).isEqualTo(sliced(fleet, 1, 3));
        assertThat(DISPATCH.slice(1, 3)).isEqualTo(sliced(DISPATCH, 1, 3));
        assertThat(SCHEDULE.slice(1, 3)).isEqualTo(sliced(SCHEDULE, 1, 3));
    }

    @Test
    void twoHorizonsAreJoinedWhole() {
        Fleet store = CASE.fleets().get(0).toBuilder()
                .groups(List.of())
                .finalEnergyMwh(null)
                .build();
        Forecast forecast = CASE.forecast().withoutScenarios();
        DispatchCase whole = CASE.withForecast(forecast).withFleets(List.of(store));
        DispatchCase first = whole.withForecast(forecast.slice(0, 1)).withFleets(List.of(store.slice(0, 1)));

        assertThat(first.followedBy(forecast.slice(1, PERIODS), List.of(store.slice(1, PERIODS))))
                .isEqualTo(whole);
    }

    @Test
    void aJoinRestoresWhatWasCut() {
        Schedule whole = SCHEDULE.toBuilder().scenarios(List.of()).build();

        assertThat(whole.followedBy((Schedule) sliced(whole, 1, PERIODS), 1)).isEqualTo(whole);
        assertThat(DISPATCH.mix(DISPATCH, new boolean[PERIODS])).isEqualTo(DISPATCH);
        assertThat(DISPATCH.only(CASE)).isEqualTo(DISPATCH);
    }

    @Test
    void otherCopiesChangeJustWhatTheyAreFor() {
        Forecast forecast = CASE.forecast();
        ThermalUnit unit = CASE.system().thermalUnits().get(0);
        ThermalUnit later = UnitStates.after(unit, CASE, DISPATCH, 2);
        DispatchCase baseline = Savings.baseline(CASE).orElseThrow();

        assertChanges(forecast, forecast.under(forecast.scenarios().get(0)), "loadMw", "renewables", "scenarios");
        assertChanges(CASE, baseline, "forecast", "fleets");
        assertChanges(forecast, baseline.forecast(), "scenarios");
        assertChanges(unit, later, "initialMw", "commitment");
        assertChanges(unit.commitment(), later.commitment(), "initialHours");
    }

    @Test
    void groupsAreExpandedAndCarriedOnWhole() {
        Fleet fleet = CASE.fleets().get(0);
        Fleet group = fleet.groups().get(0);
        Fleet within = group.withInitialEnergyMwh(group.minEnergyMwh().at(0));
        DispatchCase expanded = FleetGroups.expand(CASE.withFleets(List.of(fleet.withGroups(List.of(within)))));

        assertChanges(CASE, expanded, "fleets");
        assertChanges(within, expanded.fleets().get(0), "id", "minEnergyMwh", "dischargeCostPerMwh");
        assertChanges(DISPATCH, FleetGroups.collapse(CASE, FleetGroups.expand(CASE, DISPATCH)), "fleetMw", "reserveMw");
        assertChanges(
                group.slice(1, PERIODS),
                FleetGroups.remaining(group, 1, PERIODS, 1, DISPATCH)
                        .withUncontrolledMw(group.uncontrolledMw().slice(1, PERIODS)),
                "initialEnergyMwh");
        assertThat(FilledRecords.differences(
                        fleet.slice(1, PERIODS), FleetGroups.remaining(fleet, 1, PERIODS, 1, DISPATCH)))
                .doesNotContain("id", "maxReserveMw", "dischargeCostPerMwh", "bus");
    }

    /** Algorithms see only the groups, so a component of their fleet must reach them, unless it only sums them up. */
    @Test
    void whatAFleetStatesReachesItsGroups() throws NoSuchMethodException {
        Fleet stated = CASE.fleets().get(0);
        Fleet fleet = stated.withGroups(
                List.of(new Fleet("g", Series.constant(1), Series.ZERO, Series.ZERO, null, null, 1, 1, 0, null)));
        List<String> ignored = new ArrayList<>();

        for (RecordComponent part : Fleet.class.getRecordComponents()) {
            Fleet changed = (Fleet) FilledRecords.with(fleet, part, new FilledRecords(true).of(Fleet.class));
            if (FleetGroups.expand(CASE.withFleets(List.of(changed)))
                    .equals(FleetGroups.expand(CASE.withFleets(List.of(fleet))))) {
                ignored.add(part.getName());
            }
        }

        assertThat(ignored)
                .containsExactly(
                        "maxChargeMw",
                        "maxDischargeMw",
                        "drivingMwh",
                        "minEnergyMwh",
                        "maxEnergyMwh",
                        "chargeEfficiency",
                        "dischargeEfficiency",
                        "initialEnergyMwh",
                        "finalEnergyMwh",
                        "uncontrolledMw");
    }

    @Test
    void filesKeepEveryComponent() {
        DispatchCase read = CaseJson.readStored(Json.parse(Json.compact(CaseJson.write(CASE))));
        Schedule schedule = withOneBusShortfall(SCHEDULE);

        assertThat(read).isEqualTo(CASE);
        assertThat(ScheduleJson.read(Json.parse(Json.compact(ScheduleJson.write(schedule)))))
                .isEqualTo(schedule);
    }

    /** A file has one table for the shortfall by bus. */
    private static Schedule withOneBusShortfall(Schedule schedule) {
        return schedule.toBuilder()
                .dispatch(schedule.dispatch().toBuilder()
                        .busShortfallMw(schedule.shortfall().busMw())
                        .build())
                .scenarios(schedule.scenarios().stream()
                        .map(one -> new Schedule.Outcome(one.probability(), withOneBusShortfall(one.schedule())))
                        .toList())
                .build();
    }

    private static void assertChanges(Object before, Object after, String... components) {
        assertThat(FilledRecords.differences(before, after)).containsExactly(components);
    }

    private static Object sliced(Object record, int from, int to) {
        return FilledRecords.withEachSeries(record, series -> series.slice(from, to));
    }

    private static <T> T filled(Class<T> type) {
        return new FilledRecords(false).of(type);
    }
}
