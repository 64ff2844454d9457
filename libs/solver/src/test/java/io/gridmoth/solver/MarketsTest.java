package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.battery;
import static io.gridmoth.solver.Cases.linear;
import static io.gridmoth.solver.Cases.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Market;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MarketsTest {
    private static final double CLOSE = 1e-6;

    @Test
    void aMarketAloneServesTheLoadAtItsPrices() {
        Schedule schedule = solve(trading(List.of(), Market.of("grid", Series.of(40, -10)), 2, 3));

        assertThat(marketMw(schedule)).containsExactly(new double[] {2, 3}, within(CLOSE));
        assertThat(prices(schedule)).containsExactly(new double[] {40, -10}, within(CLOSE));
        assertThat(schedule.totals().lowerBound()).isCloseTo(50, within(CLOSE));
    }

    @Test
    void aUnitSellsAboveItsCostBuysBelowItAndKeepsToItselfBetweenTheTwoPrices() {
        Market market = Market.of("grid", Series.of(60, 40, 20)).toBuilder()
                .sellPricePerMwh(Series.of(50, 20, 10))
                .maxSellMw(Series.constant(25))
                .maxBuyMw(Series.constant(35))
                .build();

        Schedule schedule = solve(trading(List.of(linear("G", 0, 100, 30)), market, 50, 50, 50));

        assertThat(marketMw(schedule)).containsExactly(new double[] {-25, 0, 35}, within(CLOSE));
        assertThat(schedule.totals().lowerBound()).isCloseTo(30 * 140 - 25 * 50 + 35 * 20, within(1e-4));
    }

    @Test
    void theEmissionOfPurchasesIsWeighed() {
        Market dirty = Market.of("grid", Series.constant(20)).toBuilder()
                .emissionPerMwh(Series.of(0.1, 1))
                .build();

        Schedule schedule =
                solve(trading(List.of(linear("G", 0, 100, 30)), dirty, 10, 10).withObjective(new Objective(1, 20, 0)));

        assertThat(marketMw(schedule)).containsExactly(new double[] {10, 0}, within(CLOSE));
    }

    @Test
    void aUnitStopsForAMarketThatIsCheaperThanRunningIt() {
        ThermalUnit unit = linear("G", 40, 100, 30).withCommitment(Commitment.FREE);

        Schedule schedule = solve(trading(List.of(unit), Market.of("grid", Series.of(50, 10)), 60, 60));

        assertThat(schedule.dispatch().on().get("G").toArray(2)).containsExactly(1, 0);
        assertThat(schedule.totals().lowerBound()).isCloseTo(2400, within(0.01));
    }

    @Test
    void aBatteryDischargesOnlyWhereTheSpreadPaysForItsWear() {
        Fleet worn =
                battery(1, 1, 0, 1, 0.0).toBuilder().dischargeCostPerMwh(15).build();

        Schedule schedule = solve(trading(List.of(), Market.of("grid", Series.of(20, 30, 20, 40)), 5, 5, 5, 5)
                .withFleets(List.of(worn)));

        // Of the two cheap hours it takes the first.
        assertThat(schedule.dispatch().fleetMw().get(worn.id()).toArray(4))
                .containsExactly(new double[] {1, 0, 0, -1}, within(CLOSE));
        assertThat(schedule.totals().lowerBound()).isCloseTo(550 - 20 + 15, within(1e-4));
    }

    @Test
    void groupsShareTheirFleetsLimitAndTheFirstIsReadySoonest() {
        Schedule schedule = solve(depot(1, Series.of(10, 10, 10, 50)));

        Map<String, Series> groups = schedule.dispatch().groupMw().get("depot");
        assertThat(groups.get("a").toArray(4)).containsExactly(new double[] {1, 0.5, 0, 0}, within(CLOSE));
        assertThat(groups.get("b").toArray(4)).containsExactly(new double[] {0, 0.5, 1, 0}, within(CLOSE));
        assertThat(prices(schedule)).containsExactly(new double[] {10, 10, 10, 50}, within(CLOSE));
    }

    @Test
    void aLimitThatIsFilledExactlyIsKept() {
        Schedule schedule = solve(depot(0.75, Series.of(10, 20, 30, 40)));

        assertThat(schedule.totals().lowerBound()).isCloseTo(75, within(1e-4));
    }

    @Test
    void groupsThatTheLimitCannotServeAreRefusedByName() {
        Fleet early = car("a", 2, 1, 1, 0, 0);
        Fleet rushed = car("b", 1, 0, 1, 0, 0);
        DispatchCase problem = trading(List.of(), Market.of("grid", Series.constant(10)), 0, 0, 0, 0)
                .withFleets(List.of(limited(1.5, early, rushed)));

        assertThatThrownBy(() -> solve(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("depot")
                .hasMessageContaining("maxChargeMw");
    }

    /** Rounding makes each such need a hair more or less than its stay allows. */
    @Test
    void carsThatNeedTheirWholeStayLeaveTheOthersOptimal() {
        SplittableRandom random = new SplittableRandom(1);
        int periods = 24;
        List<Fleet> cars = new ArrayList<>();
        for (int k = 0; k < 60; k++) {
            double[] mw = new double[periods];
            int from = random.nextInt(12);
            Arrays.fill(mw, from, from + random.nextInt(2, 12), random.nextDouble(0.003, 0.05));
            cars.add(car("c" + k, Arrays.stream(mw).sum() * (k % 3 == 0 ? 1 + 1e-9 : random.nextDouble()), mw));
        }
        Market market =
                Market.of("grid", Series.of(random.doubles(periods, 20, 90).toArray()));
        double[] loadMw = new double[periods];
        Arrays.fill(loadMw, 20);

        Schedule schedule = solve(trading(List.of(), market, loadMw).withFleets(cars));

        assertThat(schedule.totals().gap()).isLessThan(1e-7);
    }

    private static DispatchCase depot(double limitMw, Series price) {
        return trading(List.of(), Market.of("grid", price), 0, 0, 0, 0)
                .withFleets(List.of(limited(limitMw, car("a", 1.5, 1, 1, 1, 1), car("b", 1.5, 1, 1, 1, 1))));
    }

    private static Fleet limited(double limitMw, Fleet... groups) {
        return FleetGroups.combine("depot", List.of(groups), 4, 1).toBuilder()
                .maxChargeMw(Series.constant(limitMw))
                .build();
    }

    private static Fleet car(String id, double needMwh, double... maxMw) {
        return new Fleet(id, Series.of(maxMw), Series.ZERO, Series.ZERO, null, null, 1, 1, 0, needMwh);
    }

    private static DispatchCase trading(List<ThermalUnit> units, Market market, double... loadMw) {
        DispatchCase plain = Cases.of(units, loadMw);
        return plain.withForecast(
                plain.forecast().toBuilder().markets(List.of(market)).build());
    }

    private static double[] marketMw(Schedule schedule) {
        Series mw = schedule.dispatch().marketMw().get("grid");
        return mw.toArray(mw.length());
    }

    private static Schedule solve(DispatchCase problem) {
        Schedule schedule = Solver.auto().solve(problem, Cases.evaluations(50_000));
        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        return schedule;
    }
}
