package io.gridmoth.vehicles.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.vehicles.DayGrid;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PopulationTest {
    private static final DayGrid DAY = DayGrid.undated(60, 24);

    /** Mei, Wu, Zhang and Liu (2019), Table 1. */
    private static final Forecast LOAD = Forecast.ofLoad(
            410, 435, 475, 530, 558, 608, 626, 654, 690, 704, 720, 740, 704, 690, 654, 580, 558, 608, 654, 704, 680,
            605, 527, 463);

    private static Population cars(ChargingMode mode, double dischargeShare, double efficiency, double peakMw) {
        return new Population(
                40_000,
                36,
                6.6,
                9.375,
                Series.constant(1),
                dischargeShare,
                efficiency,
                efficiency,
                0.2,
                0.9,
                null,
                7.0,
                18,
                mode,
                peakMw);
    }

    @ParameterizedTest
    @EnumSource(ChargingMode.class)
    void overTwoDaysEachHasTheLimitsOfOne(ChargingMode mode) {
        Population cars = cars(mode, 0.8, 0.9, 704);
        Fleet day = cars.fleet("f", DAY, LOAD);

        Fleet both = cars.fleet("f", DayGrid.undated(60, 48), LOAD.followedBy(LOAD));

        CaseValidator.validate(both, PowerSystem.of(List.of()), 48);
        assertThat(both.maxChargeMw().slice(24, 48)).isEqualTo(day.maxChargeMw());
        assertThat(both.maxDischargeMw().toArray(24))
                .isEqualTo(day.maxDischargeMw().toArray(24));
        assertThat(both.minEnergyMwh().at(47)).isCloseTo(2 * day.minEnergyMwh().at(23) - start(day), within(1e-6));
    }

    /** What the least energy at a day's end holds that was not drawn on that day. */
    private static double start(Fleet day) {
        return day.finalEnergyMwh() == null ? 0 : day.minEnergyMwh().at(23);
    }

    @Test
    void peakShavingGivesThePublishedProfile() {
        double[] mw = power(cars(ChargingMode.PEAK_SHAVING, 0.8, 1, 704).fleet("f", DAY, LOAD), 24);

        assertThat(mw)
                .containsExactly(
                        new double[] {
                            134.5, 109.5, 69.5, 14.5, 0, 0, 0, 0, 0, 0, -16, -36, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 17.5,
                            81.5
                        },
                        within(1e-9));
    }

    @Test
    void aPeakOutOfReachIsShavedAsFarAsTheValleysAllow() {
        double[] mw = power(cars(ChargingMode.PEAK_SHAVING, 1, 0.9, 0).fleet("f", DAY, LOAD), 24);
        double peak = IntStream.range(0, 24)
                .mapToDouble(t -> LOAD.loadMw().at(t) + mw[t])
                .max()
                .orElseThrow();

        assertThat(peak).isBetween(620.0, 650.0);
        assertThat(Arrays.stream(mw)
                        .map(value -> value > 0 ? 0.9 * value : value / 0.9)
                        .sum())
                .isCloseTo(375, within(1e-6));
    }

    @Test
    void waterFillingRaisesTheValleysToOneLevel() {
        double[] mw = power(cars(ChargingMode.WATER_FILLING, 0, 1, 0).fleet("f", DAY, LOAD), 24);

        for (int t = 0; t < 24; t++) {
            assertThat(mw[t]).isCloseTo(Math.max(0, 3215 / 6.0 - LOAD.loadMw().at(t)), within(1e-9));
        }
    }

    @Test
    void uncontrolledChargingStartsAtHomeAtFullPower() {
        double[] mw = power(cars(ChargingMode.UNCONTROLLED, 0, 1, 0).fleet("f", DAY, LOAD), 24);

        assertThat(Arrays.copyOfRange(mw, 17, 21)).containsExactly(new double[] {0, 264, 111, 0}, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"UNCONTROLLED", "EPRI", "OFF_PEAK", "PEAK", "RANDOM", "WATER_FILLING"})
    void everyFixedModePutsBackTheDaysDrivingWhenTheClocksChange(ChargingMode mode) {
        DayGrid longDay = DayGrid.of(LocalDate.of(2026, 10, 25), ZoneId.of("Europe/Amsterdam"), 15);

        double[] mw = power(cars(mode, 0, 0.8, 0).fleet("f", longDay, null), 100);

        assertThat(Arrays.stream(mw).sum() * 0.25 * 0.8).isCloseTo(375, within(1e-6));
    }

    @Test
    void anOptimisedFleetIsFullByItsHourAndEndsAsItBegan() {
        Fleet fleet = cars(ChargingMode.OPTIMISED_CHARGE_ONLY, 0.8, 1, 0).fleet("f", DAY, null);

        assertThat(fleet.maxChargeMw().at(0)).isCloseTo(264, within(1e-9));
        assertThat(fleet.maxDischargeMw()).isEqualTo(Series.ZERO);
        assertThat(fleet.minEnergyMwh().slice(5, 8)).isEqualTo(Series.of(288, 1296, 288));
        assertThat(fleet.drivingMwh().at(6)).isEqualTo(0);
        assertThat(fleet.initialEnergyMwh()).isEqualTo(921).isEqualTo(fleet.finalEnergyMwh());
    }

    @Test
    void onlyTheBatteriesThatAllowDischargeBackIt() {
        Fleet fleet = cars(ChargingMode.OPTIMISED, 0.25, 0.9, 0).fleet("f", DAY, null);

        CaseValidator.validate(fleet, PowerSystem.of(List.of()), 24);
        assertThat(fleet.maxDischargeMw().at(0)).isCloseTo(66, within(1e-9));
        assertThat(fleet.groups().get(0).maxEnergyMwh().at(0)).isCloseTo(324, within(1e-9));
    }

    @Test
    void whatTheChargersCannotDoIsRefusedWithTheCause() {
        Population rarelyHome = new Population(
                1000, 36, 3, 20, Series.constant(0.2), 0, 1, 1, 0, 1, null, null, 18, ChargingMode.OPTIMISED, null);

        assertThatThrownBy(() -> rarelyHome.fleet("f", DAY, null))
                .hasMessage(
                        "population.dailyDrivingKwh: the vehicles use 20 MWh a day, but the plugged-in chargers can put back only 14.4 MWh.");
        assertThatThrownBy(() -> cars(ChargingMode.EPRI, 80, 1, 0).fleet("f", DAY, null))
                .hasMessage("population.dischargeShare: 80 is outside 0 to 1. Is it a percentage?");
    }

    private static double[] power(Fleet fixed, int periods) {
        return IntStream.range(0, periods)
                .mapToDouble(
                        t -> fixed.maxChargeMw().at(t) - fixed.maxDischargeMw().at(t))
                .toArray();
    }
}
