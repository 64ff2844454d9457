package io.gridmoth.vehicles.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the groups do within their limits, the plans add up to it and break no vehicle's limit. */
class DeliverabilityTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Amsterdam");

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void threeDaysWithChangesOnTheWay(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int minutes = new int[] {60, 30, 15, 60, 5}[seed % 5];
        int groups = new int[] {512, 40, 3}[seed % 3];
        LocalDate date = LocalDate.parse(List.of("2026-03-29", "2026-10-25").get(seed % 2));
        Map<String, Session> cars = new TreeMap<>();
        for (int i = 0; i < 120; i++) {
            cars.put("c" + i, Cars.random("c" + i, DayGrid.of(date, ZONE, minutes), random));
        }

        List<ChargingPlan> dayBefore = List.of();
        Map<String, Double> gained = new HashMap<>();
        for (int day = -1; day <= 1; day++) {
            DayGrid grid = DayGrid.of(date.plusDays(day), ZONE, minutes);
            Aggregator aggregator = new Aggregator("f", grid).mostGroups(groups).after(dayBefore);
            dayBefore = planDay(aggregator, grid, cars, random);
            for (ChargingPlan plan : dayBefore) {
                String id = plan.session();
                gained.put(id, Cars.assertKept(cars.get(id), plan, grid, gained.getOrDefault(id, 0.0)));
            }
        }

        assertThat(gained).hasSize(cars.size());
        for (ChargingPlan plan : dayBefore) {
            Session car = cars.get(plan.session());
            double hours = Duration.between(car.arrival(), car.departure()).toSeconds() / 3600.0;
            double beyondReach = Math.max(0, car.energyKwh() - hours * car.maxChargeKw() * car.chargeEfficiency());
            assertThat(plan.shortKwh()).isCloseTo(beyondReach, within(1e-3));
        }
    }

    /** Plans a day, then lets periods pass: at one time the same groups are rescheduled, at the next they are remade. */
    private static List<ChargingPlan> planDay(
            Aggregator aggregator, DayGrid grid, Map<String, Session> cars, SplittableRandom random) {
        Aggregation aggregation = aggregator.aggregate(cars.values());
        Dispatch dispatch = Cars.anyDispatch(aggregation.fleet(), grid, random);
        List<ChargingPlan> plans = aggregation.split(dispatch).orElseThrow();
        int frozen = 0;
        for (int revision = 0; revision < 4; revision++) {
            if (revision % 2 == 0) {
                aggregation = aggregator
                        .continuing(plans, frozen)
                        .guidedBy(priced(dispatch, grid, random), 0)
                        .aggregate(cars.values());
            }
            dispatch = Cars.dispatch(aggregation.fleet(), grid, t -> random.nextDouble(-2, 2), frozen, dispatch);
            plans = aggregation.split(dispatch, plans, frozen).orElseThrow();
            Cars.assertAddUp(plans, dispatch.fleetMw().get("f"), grid);
            assertValid(aggregation.fleet(), dispatch, grid, frozen);
            frozen += random.nextInt(grid.periods() / 3);
        }
        return plans;
    }

    /** The fleet is a valid input, and its envelope admits the dispatch. */
    private static void assertValid(Fleet fleet, Dispatch dispatch, DayGrid grid, int frozen) {
        PowerSystem system = new PowerSystem(grid.periodMinutes(), ZONE, List.of(), List.of(), List.of(), null);
        CaseValidator.validate(fleet, system, grid.periods());
        Fleet rest = FleetGroups.remaining(fleet, frozen, grid.periods(), grid.periodHours(), dispatch);
        CaseValidator.validate(rest, system, grid.periods() - frozen);
        DispatchCase problem = DispatchCase.of(system, Forecast.ofLoad(new double[grid.periods() - frozen]))
                .withFleets(List.of(rest));
        Dispatch total = new Dispatch(
                Map.of(), Map.of(), Map.of("f", dispatch.fleetMw().get("f").slice(frozen, grid.periods())));
        assertThat(Verifier.verify(problem, total, Shortfall.NONE, Verifier.TOLERANCE_MW)
                        .violations())
                .allMatch(violation -> violation.kind() == Violation.Kind.BALANCE);
    }

    private static Schedule priced(Dispatch dispatch, DayGrid grid, SplittableRandom random) {
        double phase = random.nextDouble(7);
        double[] price = new double[grid.periods()];
        Arrays.setAll(price, t -> 30 + 40 * Math.sin(phase + t * grid.periodHours() / 2) + random.nextDouble(5));
        Map<String, Series> output = Map.of();
        return new Schedule(
                null,
                Status.FEASIBLE,
                new Dispatch(output, Map.of(), dispatch.fleetMw()),
                Series.of(new double[price.length]),
                Series.of(price),
                Shortfall.NONE,
                new Totals(0, 0, 0, 0, null, null),
                List.of(),
                List.of(),
                new Schedule.Run("test", 0, 0, 0));
    }
}
