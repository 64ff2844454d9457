package io.gridmoth.vehicles.plan;

import static io.gridmoth.vehicles.plan.Cars.HOURS;
import static io.gridmoth.vehicles.plan.Cars.at;
import static io.gridmoth.vehicles.plan.Cars.car;
import static io.gridmoth.vehicles.plan.Cars.kw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vehicles that are posted, measured or held after periods have begun. */
class DayUnderWayTest {
    private static final Session MEASURED = new Session("m", at(8), at(16), 27, 10, 0, 60.0, 20.0, 0, 0.9, 1);

    @Test
    void aCarThatIsPostedInTheDaysLastPeriodChargesFromItsArrival() {
        ChargingPlan plan = plans(posted(24).ahead(24), 48, car("late", 23 + 1 / 6.0, 26, 30, 11))
                .get(0);

        assertThat(kw(plan, 23, 26)).containsExactly(new double[] {55 / 6.0, 11, 59 / 6.0}, within(1e-5));
        assertThat(plan.shortKwh()).isZero();
    }

    @Test
    void aStayWithinAFrozenPeriodChargesAtOnceAndItsEnergyIsInNoBaseline() {
        Session car = car("quick", 12 + 1 / 12.0, 12 + 11 / 12.0, 30, 50);
        Aggregator aggregator = posted(13).frozenFleetMw(Series.ZERO);

        assertThat(plans(aggregator, 24, car).get(0).kw(12)).isEqualTo(30);
        assertThat(aggregator.aggregate(List.of(car)).fleet().uncontrolledMw().isZero())
                .isTrue();
    }

    @Test
    void aCarCannotHaveChargedBeforeItWasPosted() {
        ChargingPlan plan = plans(posted(13).postedAt(session -> at(12.5)), 24, car("a", 11, 13, 20, 10))
                .get(0);

        assertThat(kw(plan, 11, 13)).containsExactly(0, 5);
        assertThat(plan.shortKwh()).isEqualTo(15);
    }

    @Test
    void aLateCarWaitsForCheaperHoursIfItCan() {
        Aggregator aggregator = posted(19).expecting(Supplies.outlook(Supplies.market(HOURS, t -> 100 - t)));

        assertThat(plans(aggregator, 24, car("a", 18.5, 23, 10, 10)).get(0).kw(18))
                .isZero();
    }

    @Test
    void aLateCarGetsWhatTheOthersLeaveOfTheConnection() {
        Session early = car("a", 12, 13, 10, 10);
        Aggregator aggregator = posted(13)
                .continuing(plans(new Aggregator("f", HOURS), 24, early), 13)
                .settings(new FleetSettings(14, 0, null));

        ChargingPlan plan =
                plans(aggregator, 24, early, car("b", 12.5, 13, 5, 10)).get(1);

        assertThat(plan.kw(12)).isEqualTo(2);
        assertThat(plan.shortKwh()).isEqualTo(3);
    }

    /** By 09:30 the plan has drawn 15 kWh and stored 13.5. */
    @ParameterizedTest
    @CsvSource({"33.5, , 10, 0", ", 15, 10, 0", "29, , 10, 5", ", 10, 10, 5", "45, , 0, 0"})
    void aReadingIsCarriedToItsPeriodsEndAndCorrectsTheRest(Double soc, Double meter, double at10, double at11) {
        List<ChargingPlan> served = plans(new Aggregator("f", HOURS), 24, MEASURED);
        Aggregator aggregator = new Aggregator("f", HOURS)
                .readings(List.of(new Reading("m", at(9.5), soc, meter, 0), Reading.ofCharge("m", at(8.5), 59)));

        List<ChargingPlan> corrected = plans(aggregator.continuing(served, 10), 24, MEASURED);
        ChargingPlan later =
                plans(aggregator.continuing(corrected, 11), 24, MEASURED).get(0);

        assertThat(kw(later, 8, 13)).containsExactly(new double[] {10, 10, at10, at11, 0}, within(1e-5));
        assertThat(later.socKwh(HOURS)[23]).isEqualTo(at10 == 0 ? 49.5 : 47);
    }

    @Test
    void aReadingBeforeMidnightCorrectsTheNextDayOnce() {
        Session car = car("n", 20, 30, 50, 10);
        List<Reading> readings = List.of(Reading.ofMeter("n", at(23.5), 30, 0));
        List<ChargingPlan> served = plans(new Aggregator("f", HOURS).ahead(24), 48, car);
        List<ChargingPlan> corrected = plans(
                new Aggregator("f", HOURS).ahead(24).continuing(served, 24).readings(readings), 48, car);

        for (List<ChargingPlan> yesterday : List.of(served, corrected)) {
            Aggregator next = new Aggregator("f", HOURS.dayAfter()).after(yesterday);
            assertThat(kw(plans(next.readings(readings), 24, car).get(0), 0, 3)).containsExactly(10, 5, 0);
        }
    }

    @Test
    void aReadingThatCannotBeTrueIsNamed() {
        assertThat(Reading.ofCharge("m", at(7), 30).faults(MEASURED).get(0)).contains("outside the stay");
        assertThat(Reading.ofCharge("m", at(9), 61).faults(MEASURED)).containsExactly("socKwh 61 is outside 0 to 60.");
        assertThat(Reading.ofMeter("m", at(9), 9_000, 0).faults(MEASURED).get(0))
                .contains("in kWh");
        assertThat(Reading.ofCharge("a", at(9), 30)
                        .faults(car("a", 8, 10, 5, 11))
                        .get(0))
                .contains("arrivalKwh");
    }

    @Test
    void aHeldCarKeepsItsDayAndIsPlannedOnlyAfterIt() {
        Session car = car("n", 20, 30, 30, 10);
        ChargingPlan served = new ChargingPlan("n", at(20), at(30), 20, new double[] {0, 0, 4, 0, 9, 9, 8}, 4, 0);
        Aggregator aggregator = new Aggregator("f", HOURS)
                .ahead(24)
                .continuing(List.of(served), 0)
                .holding(Set.of("n"));

        assertThat(kw(plans(aggregator, 48, car).get(0), 20, 27)).containsExactly(0, 0, 4, 0, 10, 10, 6);
    }

    @Test
    void theDaysOwnFleetLeavesNoMoreThanTheNextDayCanDeliver() {
        Aggregation cars = new Aggregator("f", HOURS).ahead(24).aggregate(List.of(car("n", 18, 31, 40, 4)));

        ChargingPlan plan = cars.split(Cars.dispatch(cars.dayFleet(), HOURS, t -> -1, 0, null))
                .orElseThrow()
                .get(0);

        assertThat(plan.gainedKwh()).isEqualTo(12);
        assertThat(plan.endPeriod()).isEqualTo(24);
        assertThat(plan.shortKwh()).isZero();
    }

    private static Aggregator posted(int frozen) {
        return new Aggregator("f", HOURS).continuing(List.of(), frozen).postedAt(Session::arrival);
    }

    /** The plans if each group charges as early as it can. */
    private static List<ChargingPlan> plans(Aggregator aggregator, int periods, Session... sessions) {
        Aggregation cars = aggregator.aggregate(List.of(sessions));
        Dispatch dispatch = Cars.dispatch(cars.fleet(), DayGrid.undated(60, periods), t -> 1, 0, null);
        return cars.split(dispatch).orElseThrow();
    }
}
