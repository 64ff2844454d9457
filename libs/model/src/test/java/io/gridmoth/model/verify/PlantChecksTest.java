package io.gridmoth.model.verify;

import static io.gridmoth.model.verify.Checked.assertLimit;
import static io.gridmoth.model.verify.Checked.broken;
import static io.gridmoth.model.verify.Checked.row;
import static io.gridmoth.model.verify.Checked.verify;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Periods last half an hour, so that a ramp of 40 MW/h allows a step of 20 MW. */
class PlantChecksTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Series ALWAYS = Series.constant(1000);
    private static final ThermalUnit UNIT = ThermalUnit.of("A", 50, 200, CostCurve.quadratic(100, 2, 0));
    private static final ThermalUnit RAMPED = UNIT.withRamps(40, 60);
    private static final ChpUnit CHP = new ChpUnit(
            "A",
            new ChpUnit.Cost(1, 2, 0.5, 3, 0.25, 0.125),
            corners(20, 10, 100, 10, 100, 50, 20, 50),
            NONE,
            NONE,
            null,
            new EmissionCurve(3, 2, 0, 0, 0));
    private static final Boiler BOILER =
            new Boiler("A", 10, 80, CostCurve.quadratic(4, 3, 0), new EmissionCurve(2, 1, 0, 0, 0));

    @Test
    void aUnitKeepsItsRangeItsAvailabilityAndOutOfItsZones() {
        assertLimit("OUTPUT 0", e -> unit(UNIT, ALWAYS, 50 - e));
        assertLimit("OUTPUT 0", e -> unit(UNIT, ALWAYS, 200 + e));
        assertLimit("OUTPUT 1", e -> unit(UNIT, Series.of(200, 120), 200, 120 + e));
        assertLimit("OUTPUT 0", e -> unit(UNIT, Series.ZERO, e));
        assertLimit("OUTPUT 0", e -> unit(UNIT, Series.ZERO, -e));
        assertLimit("OUTPUT 0", e -> unit(UNIT.toBuilder().minMw(-30).build(), ALWAYS, -30 - e));
        assertLimit("ZONE 0", e -> unit(zoned(UNIT), ALWAYS, 100 + e));
        assertLimit("ZONE 0", e -> unit(zoned(UNIT), ALWAYS, 180 - e));
    }

    @Test
    void rampsHoldBetweenPeriodsFromTheInitialOutputAndThroughADerating() {
        assertLimit("RAMP 1", e -> unit(RAMPED, ALWAYS, 100, 120 + e));
        assertLimit("RAMP 1", e -> unit(RAMPED, ALWAYS, 100, 70 - e));
        assertLimit("RAMP 0", e -> unit(RAMPED.withInitialMw(100.0), ALWAYS, 120 + e));
        assertLimit("RAMP 0", e -> unit(RAMPED.withInitialMw(100.0), Series.of(99), 70 - e));
        assertLimit("RAMP 1", e -> unit(RAMPED, Series.of(200, 100), 130 + e, 100));
    }

    @Test
    void noRampHoldsIntoOrOutOfAnOutage() {
        Verification checked = unit(RAMPED.withInitialMw(200.0), Series.of(200, 0, 200), 200, 0, 50);

        assertThat(broken(checked)).isEmpty();
        assertThat(checked.totals().cost()).isEqualTo((500 + 200) / 2.0);
    }

    @Test
    void rampsGiveWayByJustEnoughFromAnInitialOutputOutOfReach() {
        assertLimit("RAMP 0", e -> unit(RAMPED.withInitialMw(10.0), ALWAYS, 50 + e));
        assertLimit("RAMP 0", e -> unit(RAMPED.withInitialMw(300.0), ALWAYS, 200 - e));
        assertLimit("RAMP 0", e -> unit(zoned(RAMPED).withInitialMw(135.0), ALWAYS, 100 - e));
        assertLimit("RAMP 0", e -> unit(zoned(RAMPED).withInitialMw(145.0), ALWAYS, 180 + e));
        assertLimit("RAMP 2", e -> unit(RAMPED.withInitialMw(200.0), Series.of(200, 200, 60), 170, 140, 60 - e));
        assertLimit("RAMP 2", e -> unit(RAMPED.withInitialMw(200.0), Series.of(200, 200, 60), 170, 140 + e, 60));
        assertLimit("RAMP 2", e -> unit(RAMPED.withInitialMw(200.0), Series.of(0, 200, 60), 0, 90 + e, 60));
    }

    @Test
    void aUnitsReserveIsWhatItCouldAdd() {
        assertLimit("RESERVE 0", e -> reserve(UNIT, ALWAYS, Series.of(150), 50 + e));
        assertLimit("RESERVE 0", e -> reserve(UNIT, Series.of(160), Series.of(150), 10 + e));
        assertLimit("RESERVE 0", e -> reserve(UNIT.toBuilder().maxReserveMw(7).build(), ALWAYS, Series.of(150), 7 + e));
        assertLimit("RESERVE 0", e -> reserve(UNIT, ALWAYS, Series.of(150), -e));
        assertLimit("RESERVE 1", e -> reserve(RAMPED, ALWAYS, Series.of(100, 90), 100, 30 + e));
        assertLimit("RESERVE 0", e -> reserve(RAMPED.withInitialMw(100.0), ALWAYS, Series.of(115), 5 + e));
        assertLimit("OUTPUT 0", e -> reserve(UNIT, Series.ZERO, Series.of(0), e));
    }

    @Test
    void aChpUnitKeepsItsRegionItsAvailabilityAndItsRamps() {
        ChpUnit ramped =
                CHP.toBuilder().rampUpMwPerHour(10).rampDownMwPerHour(20).build();

        assertLimit("REGION 0", e -> chp(CHP, ALWAYS, 30, 100 + e));
        assertLimit("REGION 0", e -> chp(CHP, ALWAYS, 30, 20 - e));
        assertLimit("REGION 0", e -> chp(CHP, ALWAYS, 50 + e, 60));
        assertLimit("REGION 0", e -> chp(CHP, ALWAYS, 10 - e, 60));
        assertLimit("REGION 0", e -> chp(CHP, ALWAYS, 50 + 0.6 * e, 100 + 0.8 * e));
        assertLimit("OUTPUT 0", e -> chp(CHP, Series.of(70), 30, 70 + e));
        assertLimit("OUTPUT 0", e -> chp(CHP, Series.ZERO, e / 2, e / 2));
        assertLimit("RAMP 1", e -> chp(ramped, ALWAYS, 30, 60, 65 + e));
        assertLimit("RAMP 0", e -> chp(ramped.withInitialMw(60.0), ALWAYS, 30, 50 - e));
        assertLimit("RAMP 0", e -> chp(ramped.withInitialMw(0.0), ALWAYS, 30, 20 + e));
    }

    @Test
    void aRegionMayHaveSlantedEdgesOrBeALine() {
        ChpUnit line = CHP.toBuilder().region(corners(10, 20, 50, 50)).build();
        ChpUnit kite =
                CHP.toBuilder().region(corners(10, 20, 50, 50, 90, 20, 50, 5)).build();

        assertLimit("REGION 0", e -> chp(line, ALWAYS, 35 + 0.8 * e, 30 - 0.6 * e));
        assertLimit("REGION 0", e -> chp(line, ALWAYS, 35 - 0.8 * e, 30 + 0.6 * e));
        assertLimit("REGION 0", e -> chp(line, ALWAYS, 50 + 0.6 * e, 50 + 0.8 * e));
        assertLimit("REGION 0", e -> chp(kite, ALWAYS, 35 + 0.8 * e, 30 - 0.6 * e));
        assertLimit("REGION 0", e -> chp(kite, ALWAYS, 35 + 0.8 * e, 70 + 0.6 * e));
        assertThat(broken(chp(kite, ALWAYS, 35, 31, 50, 69))).isEmpty();
        assertThat(broken(chp(kite, ALWAYS, 20, 5, 11, 89, 95))).containsExactly("REGION 0", "REGION 3");
    }

    @Test
    void aBoilerKeepsItsRangeAndItsAvailability() {
        assertLimit("OUTPUT 0", e -> boiler(ALWAYS, 10 - e));
        assertLimit("OUTPUT 0", e -> boiler(ALWAYS, 80 + e));
        assertLimit("OUTPUT 0", e -> boiler(Series.of(40), 40 + e));
        assertLimit("OUTPUT 0", e -> boiler(Series.ZERO, e));
    }

    @Test
    void aRenewableStaysBetweenItsMinimumAndWhatIsAvailable() {
        Renewable sun = new Renewable("A", Series.of(9, 30), Series.of(2, 5));
        DispatchCase day = DispatchCase.of(
                PowerSystem.of(List.of()),
                Forecast.ofLoad(0, 0).toBuilder().renewables(List.of(sun)).build());

        assertLimit("OUTPUT 0", e -> verify(day, new Dispatch(row("A", 9 + e, 30), Map.of(), Map.of())));
        assertLimit("OUTPUT 1", e -> verify(day, new Dispatch(row("A", 2, 5 - e), Map.of(), Map.of())));
    }

    @Test
    void chpUnitsAndBoilersCostAndEmitWhileTheyAreOn() {
        Totals chp = chp(CHP, ALWAYS, 16, 40).totals();
        Totals boiler = boiler(Series.of(80, 0), 20, 0).totals();

        assertThat(chp.cost()).isEqualTo((1 + 80 + 800 + 48 + 64 + 80) / 2.0);
        assertThat(chp.emission()).isEqualTo(83 / 2.0);
        assertThat(boiler.cost()).isEqualTo(64 / 2.0);
        assertThat(boiler.emission()).isEqualTo(22 / 2.0);
    }

    @Test
    void aViolationSaysWhichLimitIsPassed() {
        assertThat(unit(zoned(UNIT), ALWAYS, 49, 120, 202).violations())
                .filteredOn(found -> found.subject().equals("A"))
                .extracting(Violation::message)
                .containsExactly(
                        "A's output of 49 MW is below its limit of 50 MW",
                        "A's output of 120 MW is in its prohibited zone from 100 MW to 180 MW",
                        "A's output of 202 MW is above its limit of 200 MW");
    }

    private static ThermalUnit zoned(ThermalUnit unit) {
        return unit.toBuilder()
                .prohibitedZones(List.of(new ThermalUnit.Zone(100, 180)))
                .build();
    }

    private static List<ChpUnit.Corner> corners(double... mw) {
        return IntStream.range(0, mw.length / 2)
                .mapToObj(k -> new ChpUnit.Corner(mw[2 * k], mw[2 * k + 1]))
                .toList();
    }

    private static Verification unit(ThermalUnit unit, Series available, double... mw) {
        return reserve(unit, available, Series.of(mw), new double[mw.length]);
    }

    private static Verification reserve(ThermalUnit unit, Series available, Series mw, double... reserveMw) {
        return verify(
                day(PowerSystem.of(List.of(unit)).toBuilder(), available, mw.length()),
                Dispatch.EMPTY.toBuilder()
                        .powerMw(Map.of("A", mw))
                        .reserveMw(row("A", reserveMw))
                        .build());
    }

    private static Verification chp(ChpUnit unit, Series available, double heatMw, double... mw) {
        return verify(
                day(PowerSystem.of(List.of()).toBuilder().chpUnits(List.of(unit)), available, mw.length),
                new Dispatch(row("A", mw), Map.of("A", Series.constant(heatMw)), Map.of()));
    }

    private static Verification boiler(Series available, double... mw) {
        return verify(
                day(PowerSystem.of(List.of()).toBuilder().boilers(List.of(BOILER)), available, mw.length),
                new Dispatch(Map.of(), row("A", mw), Map.of()));
    }

    private static DispatchCase day(PowerSystem.Builder system, Series available, int periods) {
        return DispatchCase.of(
                system.periodMinutes(30).build(),
                Forecast.ofLoad(new double[periods]).toBuilder()
                        .availableMw(Map.of("A", available))
                        .build());
    }
}
