package io.gridmoth.model.verify;

import static io.gridmoth.model.verify.Checked.assertLimit;
import static io.gridmoth.model.verify.Checked.broken;
import static io.gridmoth.model.verify.Checked.row;
import static io.gridmoth.model.verify.Checked.verify;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** In a period of half an hour, the battery gains 0.4 MWh for each MW that it takes, and loses 1 for each that it gives. */
class FleetChecksTest {
    private static final Fleet BATTERY = new Fleet(
            "F",
            Series.constant(10),
            Series.constant(6),
            Series.ZERO,
            Series.constant(5),
            Series.constant(30),
            0.8,
            0.5,
            20,
            null);
    private static final Fleet STANDBY =
            BATTERY.toBuilder().maxReserveMw(Series.constant(12)).build();

    @Test
    void powerAndEnergyKeepTheirLimits() {
        assertLimit("FLEET_POWER 0", e -> run(BATTERY, 10 + e));
        assertLimit("FLEET_POWER 0", e -> run(BATTERY, -6 - e));
        assertLimit("FLEET_ENERGY 2", e -> run(BATTERY, 10, 10, 5 + e / 0.4));
        assertLimit("FLEET_ENERGY 2", e -> run(BATTERY, -6, -6, -3 - e));
        assertLimit(
                "FLEET_ENERGY 1",
                e -> run(BATTERY.toBuilder().drivingMwh(Series.of(4, 9)).build(), 0, -2 - e));
        assertLimit(
                "FLEET_ENERGY 1",
                e -> run(BATTERY.toBuilder().finalEnergyMwh(18.0).build(), 0, -2 - e));
        assertLimit(
                "FLEET_ENERGY 1",
                e -> run(BATTERY.toBuilder().finalEnergyMwh(18.0).build(), 0, -2 + e));
    }

    @Test
    void aFleetOutsideItsLimitsHeadsForThemAtFullPowerAndThenKeepsThem() {
        Fleet empty = BATTERY.withInitialEnergyMwh(-4);
        Fleet overfull = BATTERY.withInitialEnergyMwh(44);

        assertLimit("FLEET_ENERGY 1", e -> run(empty, 10, 10 - e / 0.4));
        assertLimit("FLEET_ENERGY 2", e -> run(empty, 10, 10, 2.5 - e / 0.4));
        assertLimit("FLEET_ENERGY 1", e -> run(overfull, -6, -6 + e));
        assertLimit("FLEET_ENERGY 2", e -> run(overfull, -6, -6, -2 + e));
    }

    @Test
    void oneThatCouldHaveReachedThemIsHeldToThemFromThenOn() {
        assertThat(broken(run(BATTERY.withInitialEnergyMwh(1), -6, 10)))
                .containsExactly("FLEET_ENERGY 0", "FLEET_ENERGY 1");
        assertThat(broken(run(BATTERY.withInitialEnergyMwh(36), 10, -6)))
                .containsExactly("FLEET_ENERGY 0", "FLEET_ENERGY 1");
    }

    @Test
    void reserveIsWhatItCouldAddAndStillEndThePeriodAboveItsMinimum() {
        assertLimit("RESERVE 0", e -> reserve(STANDBY, 10, 12 + e));
        assertLimit("RESERVE 0", e -> reserve(STANDBY, 2, 8 + e));
        assertLimit("RESERVE 0", e -> reserve(STANDBY, -2, -e));
        assertLimit("RESERVE 0", e -> reserve(STANDBY.withInitialEnergyMwh(8), 2, 5 + e));
        assertLimit("RESERVE 0", e -> reserve(STANDBY.withInitialEnergyMwh(3), 10, 5 + e / 0.4));
        assertLimit("RESERVE 0", e -> reserve(BATTERY, 0, e));
        assertThat(broken(reserve(STANDBY.withInitialEnergyMwh(0), 10, 1))).containsExactly("RESERVE 0");
    }

    @Test
    void aUnitsReserveIsNotThatOfAFleetWithItsId() {
        DispatchCase day = day(BATTERY, 1)
                .withSystem(PowerSystem.of(List.of(ThermalUnit.of("F", 0, 9, CostCurve.quadratic(0, 1, 0)))));

        assertThat(broken(verify(
                        day,
                        new Dispatch(row("F", 0), Map.of(), row("F", 0))
                                .toBuilder().reserveMw(row("F", 9)).build())))
                .isEmpty();
    }

    @Test
    void groupsKeepTheirOwnLimitsAndAddUpToTheirFleet() {
        Fleet fleet = grouped(BATTERY, 0);

        assertLimit("FLEET_POWER 0", e -> groups(fleet, 10 + e, 0, 10 + e, 0));
        assertThat(broken(groups(fleet, 3, 0, 60, 0))).containsExactly("FLEET_POWER 0");
        assertLimit("FLEET_POWER 0", e -> groups(fleet, 3, 0, 3 + e, 0));
        assertLimit("FLEET_POWER 0", e -> groups(fleet, 3, 0, 3 - e, 0));
        assertLimit("FLEET_POWER 0", e -> run(fleet, 52 + e, 0));
        assertLimit("RESERVE 0", e -> groups(grouped(BATTERY, 8), 3, 1, 3, 1 + e));
        assertLimit("RESERVE 0", e -> groups(grouped(BATTERY, 8), 3, 1, 3, 1 - e));
    }

    @Test
    void aGroupGivesItsOwnReserveOrAShareOfTheFleets() {
        assertLimit("RESERVE 0", e -> groups(grouped(BATTERY, 8), 3, 2 + e, 3, 2 + e));
        assertLimit("RESERVE 0", e -> groups(grouped(STANDBY, 20), 10, 12 + e, 10, 12 + e));
    }

    @Test
    void aGroupsReserveLeavesItEnoughForItsLaterLimits() {
        Fleet leaving = grouped(
                STANDBY.toBuilder()
                        .finalEnergyMwh(26.0)
                        .drivingMwh(Series.of(0, 0.4))
                        .build(),
                12);
        Fleet rising =
                grouped(STANDBY.toBuilder().minEnergyMwh(Series.of(5, 26)).build(), 12);

        assertLimit("RESERVE 0", e -> charging(leaving, 6, 4 + e / 0.4));
        assertLimit("RESERVE 0", e -> charging(rising, 6, 5 + e / 0.4));
    }

    /** The group, beside one that has three times its range of power, and stays idle. */
    private static Fleet grouped(Fleet group, double maxReserveMw) {
        Fleet idle = BATTERY.toBuilder()
                .id("idle")
                .maxChargeMw(Series.constant(42))
                .maxEnergyMwh(null)
                .build();
        return FleetGroups.combine("F", List.of(group.withId("g"), idle), 2, 0.5).toBuilder()
                .maxReserveMw(Series.constant(maxReserveMw))
                .build();
    }

    private static Verification groups(
            Fleet fleet, double groupMw, double groupReserveMw, double fleetMw, double fleetReserveMw) {
        return groups(fleet, Series.of(groupMw, 0), groupReserveMw, Series.of(fleetMw, 0), fleetReserveMw);
    }

    private static Verification charging(Fleet fleet, double secondMw, double reserveMw) {
        return groups(fleet, Series.of(10, secondMw), reserveMw, Series.of(10, secondMw), reserveMw);
    }

    private static Verification groups(
            Fleet fleet, Series groupMw, double groupReserveMw, Series fleetMw, double fleetReserveMw) {
        return verify(
                day(fleet, 2),
                Dispatch.zeros(day(fleet, 2)).toBuilder()
                        .fleetMw(Map.of("F", fleetMw))
                        .groupMw(Map.of("F", Map.of("g", groupMw, "idle", Series.ZERO)))
                        .reserveMw(row("F", fleetReserveMw, 0))
                        .groupReserveMw(Map.of("F", row("g", groupReserveMw, 0)))
                        .build());
    }

    private static Verification run(Fleet fleet, double... mw) {
        return verify(day(fleet, mw.length), new Dispatch(Map.of("A", Series.ZERO), Map.of(), row("F", mw)));
    }

    private static Verification reserve(Fleet fleet, double mw, double reserveMw) {
        return verify(
                day(fleet, 1),
                Dispatch.zeros(day(fleet, 1)).toBuilder()
                        .fleetMw(row("F", mw))
                        .reserveMw(row("F", reserveMw))
                        .build());
    }

    private static DispatchCase day(Fleet fleet, int periods) {
        PowerSystem system = PowerSystem.of(List.of(ThermalUnit.of("A", 0, 9, CostCurve.quadratic(0, 1, 0))));
        return DispatchCase.of(system.toBuilder().periodMinutes(30).build(), Forecast.ofLoad(new double[periods]))
                .withFleets(List.of(fleet));
    }
}
