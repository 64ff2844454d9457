package io.gridmoth.vehicles.plan;

import static io.gridmoth.vehicles.plan.Cars.HOURS;
import static io.gridmoth.vehicles.plan.Cars.at;
import static io.gridmoth.vehicles.plan.Cars.car;
import static io.gridmoth.vehicles.plan.Cars.kw;
import static io.gridmoth.vehicles.plan.Supplies.market;
import static io.gridmoth.vehicles.plan.Supplies.planner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Session;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    private static final Offset<Double> KW = within(2e-3);
    private static final DayGrid TOMORROW = HOURS.dayAfter();
    private static final List<Session> OVERNIGHT = List.of(car("car", 18, 31, 20, 10));

    @ParameterizedTest
    @CsvSource({"300, 50, 1, 0, 0, 0", "50, 300, 0, 6, 1, -1"})
    void anOvernightCarPaysTheCheapestHoursAndItsDaysAddUp(
            double morning, double evening, double cost, double saving, double nextCost, double nextSaving) {
        DispatchCase day = market(HOURS, t -> t < 12 ? morning : evening);

        PlannedDays today = planner().plan(day, HOURS, OVERNIGHT);
        PlannedDays tomorrow = planner().plan(day, TOMORROW, OVERNIGHT);

        assertThat(today.schedule().totals().cost()).isCloseTo(cost, KW);
        assertThat(today.schedule().savings().cost()).isCloseTo(saving, KW);
        assertThat(tomorrow.schedule().totals().cost()).isCloseTo(nextCost, KW);
        assertThat(tomorrow.schedule().savings().cost()).isCloseTo(nextSaving, KW);
        ChargingPlan.Account account = today.plans().get(0).account();
        assertThat(new double[] {account.cost(), account.saving(), account.aheadCost(), account.aheadSaving()})
                .containsExactly(new double[] {cost, saving, nextCost, nextSaving}, KW);
        assertThat(tomorrow.plans().get(0).gainedKwh()).isCloseTo(20, KW);
        assertThat(today.warnings()).singleElement().asString().contains("the next day is not known");
        assertThat(tomorrow.warnings()).singleElement().asString().contains("came before 2026-06-11");
    }

    @Test
    void carsChargeBeforeMidnightWhatTheSupplyCannotGiveAfterIt() {
        DispatchCase today = Supplies.limited(HOURS, t -> 90, t -> 1.2, t -> 0.2);
        DispatchCase next = Supplies.limited(TOMORROW, t -> 50, t -> 1.2, t -> t < 7 ? 1 : 0.2);
        List<Session> cars = IntStream.range(0, 50)
                .mapToObj(i -> car("c" + i, 18, 31, 40, 11))
                .toList();

        PlannedDays first = planner().knowing(day -> next.forecast()).plan(today, HOURS, cars);
        PlannedDays second = planner().after(first.plans()).plan(next, TOMORROW, cars);

        assertThat(first.plans())
                .allSatisfy(plan -> assertThat(plan.gainedKwh()).isCloseTo(12, KW));
        assertThat(second.schedule().status()).isEqualTo(Status.FEASIBLE);
        assertThat(second.plans()).extracting(ChargingPlan::shortKwh).containsOnly(0.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {512, 3})
    void aFlatPriceGivesFullPowerFromArrivalAndNoDischarge(int groups) {
        List<Session> cars = List.of(
                car("a", 8, 17, 25, 11),
                car("b", 18.5, 31, 30, 11),
                new Session("c", at(8), at(18), 5, 11, 11, 70.0, 60.0, 10, 1, 1),
                car("d", 20, 80, 15, 11));

        List<ChargingPlan> plans = planner()
                .mostGroups(groups)
                .plan(market(HOURS, t -> 80), HOURS, cars)
                .plans();

        assertThat(kw(plans.get(0), 8, 12)).containsExactly(new double[] {11, 11, 3, 0}, KW);
        assertThat(kw(plans.get(1), 18, 23)).containsExactly(new double[] {5.5, 11, 11, 2.5, 0}, KW);
        assertThat(kw(plans.get(2), 8, 12)).containsExactly(new double[] {5, 0, 0, 0}, KW);
        assertThat(plans.get(2).discharges()).isFalse();
        assertThat(kw(plans.get(3), 20, 23)).containsExactly(new double[] {11, 4, 0}, KW);
    }

    @ParameterizedTest
    @CsvSource({"40, -10, -0.1", "60, 0, 0"})
    void aCarGivesBackOnlyIfThatPaysForTheWear(double wear, double kw, double cost) {
        Session car = new Session("v", at(8), at(10), 0, 10, 10, 60.0, 40.0, 10, 1, 1);

        PlannedDays day = planner()
                .settings(new FleetSettings(Double.POSITIVE_INFINITY, wear, null))
                .plan(market(HOURS, t -> t == 8 ? 150 : 100), HOURS, List.of(car));

        ChargingPlan plan = day.plans().get(0);
        assertThat(plan.kw(8)).isCloseTo(kw, KW);
        assertThat(plan.account().cost()).isCloseTo(cost, within(1e-4));
        assertThat(day.schedule().totals().cost()).isCloseTo(cost, within(1e-4));
        assertThat(Arrays.copyOfRange(plan.socKwh(HOURS), 7, 11))
                .containsExactly(new double[] {40, 40 + kw, 40, 40}, KW);
    }

    @ParameterizedTest
    @CsvSource({"1000000, false", "260, false", "260, true"})
    void theFirstSolveOfAPooledFleetIsAboutAsCheapAsOneWithAGroupForEachCar(double connectionKw, boolean discharge) {
        SplittableRandom random = new SplittableRandom(1);
        DayGrid days = HOURS.extendedBy(24);
        DispatchCase problem = market(days, prices(random));
        List<Session> cars = IntStream.range(0, 150)
                .mapToObj(i -> new Session(
                        "c" + i,
                        at(random.nextDouble(15, 23)),
                        at(random.nextDouble(29, 34)),
                        random.nextDouble(5, 30),
                        11,
                        discharge && i % 2 == 0 ? 11 : 0,
                        70.0,
                        30.0,
                        15,
                        0.95,
                        0.95))
                .toList();
        List<Double> savings = new ArrayList<>();

        for (int groups : new int[] {512, 40}) {
            Aggregation fleet = new Aggregator("f", days)
                    .mostGroups(groups)
                    .settings(new FleetSettings(connectionKw, 5, null))
                    .expecting(Supplies.outlook(problem))
                    .aggregate(cars);
            assertThat(fleet.isPooled()).isEqualTo(groups == 40);
            savings.add(Supplies.solve(problem.withFleets(List.of(fleet.fleet())))
                    .savings()
                    .cost());
        }

        assertThat(savings.get(1) / savings.get(0)).isBetween(0.99, 1.00001);
    }

    /** Days in turn, over a clock change, with any kind of vehicle and a supply or a connection that may be short. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void eachCarGetsItsEnergyOrIsToldWhatItLacks(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DayGrid middle =
                DayGrid.of(LocalDate.parse(seed % 2 == 0 ? "2026-03-29" : "2026-10-25"), ZoneId.of("Europe/Oslo"), 60);
        Map<String, Session> cars = new HashMap<>();
        IntStream.range(0, 30).forEach(i -> cars.put("c" + i, Cars.random("c" + i, middle, random)));
        double connectionKw = new double[] {Double.POSITIVE_INFINITY, 45, 15}[seed % 3];
        double supplyMw = seed % 4 < 2 ? 1 : random.nextDouble(0.01, 0.05);

        List<ChargingPlan> before = List.of();
        Map<String, Double> gained = new HashMap<>();
        for (DayGrid day : List.of(middle.dayBefore(), middle, middle.dayAfter())) {
            DispatchCase problem = Supplies.limited(day, prices(random), t -> supplyMw, t -> 0.005 * (t % 2));
            PlannedDays planned = planner(connectionKw)
                    .mostGroups(seed < 6 ? 512 : 12)
                    .after(before)
                    .plan(problem, day, cars.values());

            before = planned.plans();
            assertThat(planned.schedule().status())
                    .as(
                            "%s",
                            planned.schedule().findings().stream()
                                    .map(Finding::message)
                                    .toList())
                    .isEqualTo(Status.FEASIBLE);
            assertThat(Verifier.verify(
                                    planned.problem(),
                                    planned.schedule().dispatch(),
                                    Shortfall.NONE,
                                    Verifier.TOLERANCE_MW)
                            .violations())
                    .isEmpty();
            Cars.assertAddUp(before, planned.schedule().dispatch().fleetMw().get("f"), day);
            assertThat(planned.schedule().dispatch().fleetMw().get("f").toArray(day.periods()))
                    .satisfies(mw -> assertThat(
                                    Arrays.stream(mw).map(Math::abs).max().orElseThrow())
                            .isLessThanOrEqualTo(connectionKw / 1000 + 1e-6));
            for (ChargingPlan plan : before) {
                String id = plan.session();
                gained.put(id, Cars.assertKept(cars.get(id), plan, day, gained.getOrDefault(id, 0.0)));
            }
        }

        assertThat(gained).hasSize(cars.size());
    }

    private static IntToDoubleFunction prices(SplittableRandom random) {
        double[] noise = random.doubles(48, -15, 15).toArray();
        return t -> 50 + 50 * Math.cos((t - 18) * Math.PI / 12) + noise[t];
    }
}
