package io.gridmoth.vehicles.plan;

import static io.gridmoth.vehicles.plan.Cars.HOURS;
import static io.gridmoth.vehicles.plan.Cars.at;
import static io.gridmoth.vehicles.plan.Cars.car;
import static io.gridmoth.vehicles.plan.Cars.kw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AggregatorTest {
    private static final IntToDoubleFunction EARLY = t -> 1;
    private static final IntToDoubleFunction LATE = t -> -1;

    @Test
    void aCarThatWantsTooMuchChargesFlatOutAndLeavesTheOthersAlone() {
        List<ChargingPlan> plans = plan(LATE, car("a", 8, 10, 30, 11), car("b", 8, 10, 5, 11));

        assertThat(kw(plans.get(0), 7, 11)).containsExactly(0, 11, 11, 0);
        assertThat(kw(plans.get(1), 7, 11)).containsExactly(0, 0, 5, 0);
        assertThat(plans).extracting(ChargingPlan::shortKwh).containsExactly(8.0, 0.0);
    }

    @Test
    void aCarBelowItsMinimumGivesNothingBackUntilItIsAboveIt() {
        Session low = new Session("low", at(0), at(6), 30, 10, 10, 60.0, 5.0, 20, 1, 1);

        assertThat(kw(plan(t -> t == 2 ? 1 : -1, low).get(0), 0, 6)).containsExactly(10, 5, 10, -10, 5, 10);
    }

    @Test
    void summedLimitsAreNotEnoughForACarThatMustChargeEveryHour() {
        List<ChargingPlan> plans = plan(t -> t == 1 ? -1 : 1, car("a", 0, 3, 10, 10), car("b", 0, 3, 30, 10));

        assertThat(kw(plans.get(0), 0, 3)).containsExactly(10, 0, 0);
        assertThat(kw(plans.get(1), 0, 3)).containsExactly(10, 10, 10);
    }

    @Test
    void onlyCarsThatAllowItDischarge() {
        List<Session> cars = IntStream.range(0, 100)
                .mapToObj(i -> new Session("c" + i, at(0), at(24), 10, 11, i < 50 ? 11 : 0, 60.0, 40.0, 10, 1, 1))
                .toList();

        Fleet fleet = new Aggregator("f", HOURS).aggregate(cars).fleet();

        assertThat(fleet.maxDischargeMw().at(12)).isCloseTo(0.55, within(1e-12));
        assertThat(fleet.maxChargeMw().at(12)).isCloseTo(1.1, within(1e-12));
        assertThat(fleet.groups()).hasSize(3);
    }

    @Test
    void todayTakesWhatTomorrowCannotAndTomorrowTheRest() {
        Session car = car("night", 18, 31, 40, 4);
        DayGrid tomorrow = DayGrid.of(Cars.DATE.plusDays(1), ZoneId.of("UTC"), 60);
        List<ChargingPlan> late = plan(LATE, car);
        List<ChargingPlan> early = plan(EARLY, car);

        assertThat(late.get(0).gainedKwh()).isEqualTo(12);
        assertThat(early.get(0).gainedKwh()).isEqualTo(24);
        assertThat(dueMwh(new Aggregator("f", tomorrow).after(early), car)).isCloseTo(0.016, within(1e-12));
        assertThat(dueMwh(new Aggregator("f", tomorrow).after(late), car)).isCloseTo(0.028, within(1e-12));
        assertThat(dueMwh(new Aggregator("f", tomorrow), car)).isCloseTo(0.028, within(1e-12));
    }

    @Test
    void aCarThatStaysOnDoesNotEndTheDayEmptierThanItCame() {
        Session car = new Session("night", at(18), at(31), 10, 11, 11, 60.0, 40.0, 10, 1, 1);

        ChargingPlan plan = plan(LATE, car).get(0);

        assertThat(plan.discharges()).isTrue();
        assertThat(plan.gainedKwh()).isEqualTo(0);
    }

    @Test
    void partsOfPeriodsCountInProportion() {
        assertThat(kw(plan(EARLY, car("a", 8.75, 10.5, 99, 8)).get(0), 8, 12)).containsExactly(2, 8, 4, 0);
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29, 92, 2026-03-29T04:00:00Z, 50", "2026-10-25, 100, 2026-10-25T05:00:00Z, 70"})
    void aStayAcrossAClockChangeHasItsTrueLength(LocalDate date, int periods, Instant sixInTheMorning, double kwh) {
        DayGrid grid = DayGrid.of(date, ZoneId.of("Europe/Amsterdam"), 15);
        Aggregation cars = new Aggregator("f", grid)
                .aggregate(List.of(Session.charging("a", grid.startOf(0), sixInTheMorning, 100, 10)));

        ChargingPlan plan = cars.split(Cars.dispatch(cars.fleet(), grid, EARLY, 0, null))
                .orElseThrow()
                .get(0);

        assertThat(grid.periods()).isEqualTo(periods);
        assertThat(plan.gainedKwh()).isEqualTo(kwh);
        assertThat(plan.shortKwh()).isEqualTo(100 - kwh);
    }

    @Test
    void chargingAlreadyDoneStaysDoneEvenForACancelledSession() {
        Session stays = car("a", 8, 16, 40, 10);
        Aggregation morning =
                new Aggregator("f", HOURS).aggregate(List.of(stays, car("b", 9, 16, 30, 10), car("c", 14, 16, 5, 10)));
        Dispatch first = Cars.dispatch(morning.fleet(), HOURS, EARLY, 0, null);
        List<ChargingPlan> served = morning.split(first).orElseThrow();

        Aggregation later =
                new Aggregator("f", HOURS).continuing(served, 10).aggregate(List.of(stays, car("d", 9.5, 11, 15, 10)));
        Dispatch second = Cars.dispatch(later.fleet(), HOURS, LATE, 10, first);
        List<ChargingPlan> plans = later.split(second, served, 10).orElseThrow();

        assertThat(plans).extracting(ChargingPlan::session).containsExactly("a", "b", "d");
        assertThat(kw(plans.get(0), 8, 16)).containsExactly(10, 10, 0, 0, 0, 0, 10, 10);
        assertThat(kw(plans.get(1), 8, 12)).containsExactly(0, 10, 0, 0);
        assertThat(kw(plans.get(2), 8, 12)).containsExactly(0, 0, 10, 0);
        assertThat(plans.get(2).shortKwh()).isEqualTo(5);
        Cars.assertAddUp(plans, second.fleetMw().get("f"), HOURS);
    }

    @Test
    void aScheduleIsRefusedIfPeriodsBeganThatTheFleetDidNotKnowOf() {
        Session car = car("a", 8, 16, 40, 10);
        Aggregation morning = new Aggregator("f", HOURS).aggregate(List.of(car));
        Dispatch first = Cars.dispatch(morning.fleet(), HOURS, EARLY, 0, null);
        List<ChargingPlan> served = morning.split(first).orElseThrow();
        Aggregation later = new Aggregator("f", HOURS).continuing(served, 9).aggregate(List.of(car));

        assertThat(later.split(first, served, 9)).isEmpty();
        assertThat(later.split(Cars.dispatch(later.fleet(), HOURS, LATE, 10, first), served, 10))
                .isEmpty();
    }

    @Test
    void uncontrolledChargingDrawsTodaysEnergyAtOnce() {
        Fleet fleet = new Aggregator("f", HOURS)
                .aggregate(List.of(car("a", 1.5, 9, 20, 10)))
                .fleet();

        assertThat(fleet.uncontrolledMw().slice(0, 5)).isEqualTo(Series.of(0, 0.005, 0.01, 0.005, 0));
    }

    private static double dueMwh(Aggregator aggregator, Session car) {
        return aggregator.aggregate(List.of(car)).fleet().minEnergyMwh().at(23);
    }

    private static List<ChargingPlan> plan(IntToDoubleFunction share, Session... sessions) {
        Aggregation cars = new Aggregator("f", HOURS).aggregate(List.of(sessions));
        return cars.split(Cars.dispatch(cars.fleet(), HOURS, share, 0, null)).orElseThrow();
    }
}
