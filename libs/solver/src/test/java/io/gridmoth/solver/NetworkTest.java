package io.gridmoth.solver;

import static io.gridmoth.solver.Cases.linear;
import static io.gridmoth.solver.Cases.power;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Bus;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Front;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Line;
import io.gridmoth.model.Link;
import io.gridmoth.model.Network;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Security;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Most cases are a triangle of equal lines with a cheap unit at A, a dear one at B and the load at C. The line from A to C
 * then carries two thirds of A's output and one third of B's.
 */
class NetworkTest {
    private static final double CLOSE = 1e-6;
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    private static final List<Bus> BUSES = List.of(new Bus("A", 0), new Bus("B", 0), new Bus("C", 1));
    private static final ThermalUnit CHEAP = at("A", linear("cheap", 0, 200, 10));
    private static final ThermalUnit DEAR = at("B", linear("dear", 0, 200, 30));

    @Test
    void aFullLineSplitsThePricesAndIsNamedWithItsCost() {
        Schedule schedule = solve(on(triangle(50), List.of(CHEAP, DEAR), 60, 120));

        assertThat(power(schedule, "cheap")).containsExactly(new double[] {60, 30}, within(CLOSE));
        assertThat(schedule.dispatch().flowMw().get("AC").toArray(2))
                .containsExactly(new double[] {40, 50}, within(CLOSE));
        assertThat(busPrices(schedule, 0)).containsExactly(new double[] {10, 10, 10}, within(CLOSE));
        assertThat(busPrices(schedule, 1)).containsExactly(new double[] {10, 30, 50}, within(CLOSE));
        assertThat(schedule.pricePerMwh().at(1)).isCloseTo(50, within(CLOSE));
        assertThat(schedule.totals().lowerBound()).isCloseTo(600 + 300 + 2700, within(1e-4));
        assertThat(messages(schedule))
                .containsExactly("Line AC, from bus A to bus C, is at its limit of 50 MW in period 2."
                        + " Each further MW of that limit would save 60.");
    }

    @Test
    void thePriceOfALineThatIsJustFullIsThatOfTheNextMwh() {
        Schedule schedule = solve(on(triangle(50), List.of(CHEAP, DEAR), 75, 120));

        assertThat(busPrices(schedule, 0)).containsExactly(new double[] {10, 30, 50}, within(1e-3));
    }

    @Test
    void anOutageThatWouldOverloadALineHoldsTheCheapUnitBack() {
        Network network = Network.of(
                        BUSES,
                        List.of(
                                Line.of("AB", "A", "B", 0.1, 60).toBuilder()
                                        .emergencyMw(70)
                                        .build(),
                                Line.of("AC", "A", "C", 0.1, NO_LIMIT),
                                Line.of("BC", "B", "C", 0.1, NO_LIMIT)))
                .toBuilder()
                .security(Security.N_MINUS_1)
                .build();

        Schedule schedule = solve(on(network, List.of(CHEAP, DEAR), 100));

        assertThat(power(schedule, "cheap")[0]).isCloseTo(70, within(CLOSE));
        assertThat(messages(schedule))
                .singleElement()
                .asString()
                .startsWith(
                        "If line AC were lost, line AB, from bus A to bus B, would be at its emergency limit of 70");
    }

    @Test
    void aPhaseShiftMakesRoomOnItsLine() {
        // 0.03 radians drive 100 · 0.03 / 0.3 = 10 MW round the triangle, against the flow from A to C.
        Network network = triangle(Line.of("AC", "A", "C", 0.1, 50).toBuilder()
                .shiftDegrees(Math.toDegrees(0.03))
                .build());

        assertThat(power(solve(on(network, List.of(CHEAP, DEAR), 120)), "cheap")[0])
                .isCloseTo(60, within(CLOSE));
    }

    @Test
    void aShiftThatNothingCanOffsetIsRefusedByName() {
        Network network = triangle(
                Line.of("AC", "A", "C", 0.1, 5).toBuilder().shiftDegrees(30).build());

        assertThatThrownBy(() -> solve(on(network, List.of(CHEAP, DEAR), 10)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("line AC passes its limit");
    }

    @Test
    void zonesTradeOverALinkUntilItIsFull() {
        Network zones = Network.of(List.of(new Bus("A", 0), new Bus("B", 1)), List.of()).toBuilder()
                .links(List.of(new Link("cable", "B", "A", -40, 40)))
                .build();

        Schedule schedule = solve(on(zones, List.of(CHEAP, DEAR), 30, 90));

        assertThat(schedule.dispatch().flowMw().get("cable").toArray(2))
                .containsExactly(new double[] {-30, -40}, within(CLOSE));
        assertThat(schedule.pricePerMwh().toArray(2)).containsExactly(new double[] {10, 30}, within(CLOSE));
        assertThat(messages(schedule))
                .containsExactly("Link cable, from bus A to bus B, is at its limit of 40 MW in period 2."
                        + " Each further MW of that limit would save 20.");
    }

    @Test
    void whatTheLinesCannotCarryIsCutOffAtItsBus() {
        DispatchCase whole = on(triangle(50), List.of(CHEAP, DEAR), 60, 160, 60);
        Map<String, Series> outages = Map.of("AC", Series.of(50, 50, 0), "BC", Series.of(200, 200, 0));

        Schedule schedule = solve(whole.withForecast(
                whole.forecast().toBuilder().availableMw(outages).build()));

        assertThat(schedule.status()).isEqualTo(Status.SHORTFALL);
        assertThat(schedule.shortfall().busMw().get("C").toArray(3))
                .containsExactly(new double[] {0, 10, 60}, within(CLOSE));
        assertThat(schedule.pricePerMwh().at(0)).isCloseTo(10, within(CLOSE));
        assertThat(busPrices(schedule, 1)[0]).isNaN();
        assertThat(messages(schedule))
                .contains(
                        "In period 2, 10 MW of power is unserved at bus C. At their limits: AC.",
                        "In period 3, 60 MW of power is unserved at bus C."
                                + " Joined by no line to the largest part of the network: C.");
    }

    /** Unserved demand at B, where nothing is taken, would relieve the line twice as well as at C. */
    @Test
    void aBusIsNeverShortOfMoreThanItTakes() {
        Network network = Network.of(
                BUSES,
                List.of(
                        Line.of("AB", "A", "B", 0.1, 10),
                        Line.of("AC", "A", "C", 0.1, NO_LIMIT),
                        Line.of("BC", "B", "C", 0.1, NO_LIMIT)));
        Fleet cars = new Fleet("cars", Series.constant(100), Series.ZERO, Series.ZERO, null, null, 1, 1, 0, null);

        Schedule schedule = solve(on(network, List.of(CHEAP), 60)
                .withFleets(List.of(cars.toBuilder().bus("B").build())));

        assertThat(schedule.shortfall().busMw()).containsOnlyKeys("C");
        assertThat(schedule.shortfall().busMw().get("C").at(0)).isCloseTo(30, within(CLOSE));
        assertThat(messages(schedule)).noneMatch(message -> message.contains("ruled out"));
    }

    @Test
    void aUnitIsStartedForALineAndTheBoundKnowsIt() {
        ThermalUnit local = at("C", ThermalUnit.of("local", 40, 100, CostCurve.quadratic(500, 40, 0)))
                .withCommitment(Commitment.FREE);

        Schedule schedule = solve(on(triangle(50), List.of(CHEAP, local), 70, 90));

        assertThat(schedule.dispatch().on().get("local").toArray(2)).containsExactly(0, 1);
        assertThat(schedule.totals().cost()).isCloseTo(700 + 500 + 500 + 1600, within(1e-4));
        assertThat(schedule.totals().gap()).isLessThan(1e-5);
    }

    @Test
    void aFleetChargesByItsOwnBusesPrice() {
        Fleet cars = new Fleet("cars", Series.constant(5), Series.ZERO, Series.ZERO, null, null, 1, 1, 0, 5.0);
        DispatchCase day = on(triangle(50), List.of(CHEAP, DEAR), 120, 60);

        Schedule behind = solve(day.withFleets(List.of(cars.toBuilder().bus("C").build())));
        Schedule before = solve(day.withFleets(List.of(cars.toBuilder().bus("A").build())));

        assertThat(behind.dispatch().fleetMw().get("cars").toArray(2))
                .containsExactly(new double[] {0, 5}, within(CLOSE));
        assertThat(before.dispatch().fleetMw().get("cars").toArray(2))
                .containsExactly(new double[] {5, 0}, within(CLOSE));
    }

    @Test
    void theSearchOfValvePointsGainsWhileALineBinds() {
        DispatchCase plain = Cases.rippled(6, 6);
        List<ThermalUnit> units = new ArrayList<>();
        for (ThermalUnit unit : plain.system().thermalUnits()) {
            units.add(at(units.size() % 3 == 0 ? "A" : units.size() % 3 == 1 ? "B" : "C", unit));
        }
        double[] loadMw = plain.forecast().loadMw().toArray(6);
        Series free =
                solve(on(triangle(NO_LIMIT), units, loadMw)).dispatch().flowMw().get("AC");
        double limitMw = 0.85 * Arrays.stream(free.toArray(6)).max().orElseThrow();
        Map<String, Double> reached = new HashMap<>();

        Schedule schedule = Solver.auto()
                .solve(
                        on(triangle(limitMw), units, loadMw),
                        Cases.evaluations(100_000).withStages(stage -> reached.put(stage.stage(), stage.objective())));

        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        assertThat(messages(schedule)).anyMatch(message -> message.startsWith("Line AC"));
        assertThat(reached.get("search")).isLessThan(reached.get("price"));
    }

    @Test
    void everyPointOfAFrontKeepsTheLines() {
        ThermalUnit dirty = at("B", Cases.emitting(DEAR, new EmissionCurve(0, 1, 0.01, 0, 0)));
        ThermalUnit clean = at("A", linear("clean", 0, 200, 45));

        Front front = Solver.auto().pareto(on(triangle(50), List.of(clean, dirty), 120), Cases.evaluations(500_000), 5);

        assertThat(front.schedules()).hasSize(5).allMatch(point -> point.status() == Status.FEASIBLE);
        assertThat(power(front.schedules().get(4), "clean")[0]).isCloseTo(30, within(1e-3));
    }

    @Test
    void moreIslandsAndPeriodsThanFitInMemoryAreRefused() {
        List<Bus> zones = new ArrayList<>(BUSES);
        IntStream.range(0, 70).forEach(zone -> zones.add(new Bus("Z" + zone, 1)));

        assertThatThrownBy(() -> solve(on(Network.of(zones, List.of()), List.of(CHEAP), new double[96])))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("fewer or longer periods");
    }

    private static Network triangle(double limitMw) {
        return triangle(Line.of("AC", "A", "C", 0.1, limitMw));
    }

    private static Network triangle(Line direct) {
        return Network.of(
                BUSES, List.of(Line.of("AB", "A", "B", 0.1, NO_LIMIT), direct, Line.of("BC", "B", "C", 0.1, NO_LIMIT)));
    }

    private static ThermalUnit at(String bus, ThermalUnit unit) {
        return unit.toBuilder().bus(bus).build();
    }

    private static DispatchCase on(Network network, List<ThermalUnit> units, double... loadMw) {
        DispatchCase plain = Cases.of(units, loadMw);
        return plain.withSystem(plain.system().toBuilder().network(network).build());
    }

    private static double[] busPrices(Schedule schedule, int t) {
        return schedule.busPricePerMwh().values().stream()
                .mapToDouble(price -> price.at(t))
                .toArray();
    }

    private static List<String> messages(Schedule schedule) {
        return schedule.findings().stream().map(Finding::message).toList();
    }

    private static Schedule solve(DispatchCase problem) {
        return Solver.auto().solve(problem, Cases.evaluations(100_000));
    }
}
