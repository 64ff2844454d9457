package io.gridmoth.vehicles.plan;

import static io.gridmoth.vehicles.plan.Cars.HOURS;
import static io.gridmoth.vehicles.plan.Cars.at;
import static io.gridmoth.vehicles.plan.Cars.car;
import static io.gridmoth.vehicles.plan.Supplies.limited;
import static io.gridmoth.vehicles.plan.Supplies.market;
import static io.gridmoth.vehicles.plan.Supplies.planner;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.vehicles.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A lack of power, behind a connection limit or in the supply. */
class GivingWayTest {
    private static final double TOLERANCE = 0.01;

    @ParameterizedTest
    @CsvSource({"true, 512", "false, 512", "true, 2", "false, 2"})
    void carsThatShareABottleneckLackTheSameShareAndOthersNothing(boolean byConnection, int groups) {
        List<Session> cars = List.of(
                car("a", 0, 2, 10, 11),
                car("b", 0, 2, 20, 11),
                car("c", 0, 6, 20, 11),
                car("d", 10, 11, 10, 11),
                car("e", 10, 11, 10, 11));

        PlannedDays day = plan(byConnection, 10, groups, cars);

        assertThat(shortKwh(day)).containsExactly(new double[] {10 / 3.0, 20 / 3.0, 0, 5, 5}, within(TOLERANCE));
        assertThat(day.schedule().status()).isEqualTo(Status.FEASIBLE);
        assertThat(day.schedule().findings()).extracting(Finding::code).containsExactly(GivingWay.CODE);
    }

    @Test
    void theBaselineChargesOnlyWhatAConnectionLetsThePlansDeliver() {
        PlannedDays day = plan(true, 5, 512, List.of(car("a", 0, 2, 20, 11)));

        assertThat(day.schedule().savings().cost()).isCloseTo(0, within(1e-3));
        assertThat(day.plans().get(0).account().saving()).isCloseTo(0, within(1e-3));
    }

    @Test
    void otherLoadFallsShortOnlyWhenTheCarsHaveNothingLeftToGive() {
        DispatchCase problem = limited(HOURS, t -> 50, t -> 0.1, t -> t == 8 ? 0.12 : 0.095);

        PlannedDays day = planner().plan(problem, HOURS, List.of(car("a", 8, 10, 20, 11)));

        assertThat(day.schedule().shortfall().powerMw().slice(8, 10).toArray(2))
                .containsExactly(new double[] {0.02, 0}, within(1e-6));
        assertThat(shortKwh(day)).containsExactly(new double[] {15}, within(TOLERANCE));
    }

    @Test
    void aCarLeavesAStoreTheEnergyThatOtherLoadNeedsLater() {
        Series power = Series.constant(0.01);
        Fleet store = new Fleet("store", power, power, Series.ZERO, Series.ZERO, power, 0.8, 1, 0, null);
        DispatchCase problem = limited(HOURS, t -> 50, t -> t == 8 ? 0.01 : 0, t -> t == 12 ? 0.004 : 0)
                .withFleets(List.of(store));

        PlannedDays day = planner().plan(problem, HOURS, List.of(car("a", 8, 9, 10, 11)));

        assertThat(day.schedule().status()).isEqualTo(Status.FEASIBLE);
        assertThat(shortKwh(day)).containsExactly(new double[] {5}, within(TOLERANCE));
    }

    @Test
    void aCarThatAllowsDischargeHelpsAnotherThroughAConnection() {
        List<Session> cars =
                List.of(car("a", 8, 9, 10, 11), new Session("v", at(6), at(14), 5, 11, 11, 60.0, 40.0, 10, 0.9, 0.9));

        assertThat(shortKwh(plan(true, 6, 512, cars))).containsOnly(0);
    }

    @Test
    void aLackIsTheSameOnBothDaysOfAStay() {
        List<Session> cars = List.of(car("a", 20, 28, 60, 11), car("b", 22, 28, 40, 11));
        DispatchCase problem = market(HOURS, t -> 100 - t);

        PlannedDays today = planner(10).plan(problem, HOURS, cars);
        PlannedDays tomorrow = planner(10).after(today.plans()).plan(problem, HOURS.dayAfter(), cars);

        assertThat(shortKwh(today)).containsExactly(new double[] {12, 8}, within(TOLERANCE));
        assertThat(shortKwh(tomorrow)).containsExactly(new double[] {12, 8}, within(TOLERANCE));
        assertThat(tomorrow.plans().get(0).gainedKwh()).isCloseTo(48, within(TOLERANCE));
    }

    /** No car can get more, by any chain of others that move, unless one that has no larger share gets less. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
    void asMuchIsDeliveredAsCanBeAndFairly(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Session> cars = new ArrayList<>();
        for (int i = 10; i < 50; i++) {
            int arrives = random.nextInt(22);
            int leaves = Math.min(24, arrives + random.nextInt(1, 7));
            cars.add(car("c" + i, arrives, leaves, random.nextDouble(1, 11 * (leaves - arrives)), 11));
        }
        double capacityKw = random.nextDouble(15, 35);

        List<ChargingPlan> plans =
                plan(seed % 2 == 0, capacityKw, seed % 4 < 2 ? 512 : 12, cars).plans();

        double[] share = IntStream.range(0, cars.size())
                .mapToDouble(i -> plans.get(i).gainedKwh() / cars.get(i).energyKwh())
                .toArray();
        assertThat(plans).anyMatch(plan -> plan.shortKwh() > 1);
        for (int i = 0; i < cars.size(); i++) {
            List<Integer> chain = new ArrayList<>(plans.get(i).shortKwh() > TOLERANCE ? List.of(i) : List.of());
            for (int next = 0; next < chain.size(); next++) {
                assertThat(share[chain.get(next)]).isLessThan(share[i] + TOLERANCE);
                extend(chain, plans.get(chain.get(next)), plans, capacityKw);
            }
        }
    }

    /** Adds the cars that draw where one could draw more, which must be where the capacity is used up. */
    private static void extend(List<Integer> chain, ChargingPlan plan, List<ChargingPlan> plans, double capacityKw) {
        for (int t = (int) HOURS.position(plan.arrival()); t < HOURS.position(plan.departure()); t++) {
            int period = t;
            if (plan.kw(t) < 11 - TOLERANCE) {
                assertThat(plans.stream().mapToDouble(other -> other.kw(period)).sum())
                        .isCloseTo(capacityKw, within(TOLERANCE));
                IntStream.range(0, plans.size())
                        .filter(i -> plans.get(i).kw(period) > TOLERANCE && !chain.contains(i))
                        .forEach(chain::add);
            }
        }
    }

    private static PlannedDays plan(boolean byConnection, double capacityKw, int groups, List<Session> cars) {
        DispatchCase problem = limited(HOURS, t -> 50, t -> byConnection ? 1 : 0.1 + capacityKw / 1000, t -> 0.1);
        return planner(byConnection ? capacityKw : Double.POSITIVE_INFINITY)
                .mostGroups(groups)
                .plan(problem, HOURS, cars);
    }

    private static double[] shortKwh(PlannedDays day) {
        return day.plans().stream().mapToDouble(ChargingPlan::shortKwh).toArray();
    }
}
