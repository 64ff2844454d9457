package io.gridmoth.metaheuristics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Status;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.SolveOptions;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules at the edges of an asset's range, for each kind of repair, from a microgrid to a continent. */
@ParameterizedClass
@MethodSource("algorithmsAndScales")
class BoundaryRulesTest {
    private static final double FREE = Double.POSITIVE_INFINITY;

    @Parameter(0)
    String algorithm;

    @Parameter(1)
    double scale;

    static Stream<Arguments> algorithmsAndScales() {
        return Stream.of("gadmfi", "cmfo", "modecso")
                .flatMap(name -> Stream.of(1e-5, 1.0, 200.0).map(scale -> Arguments.of(name, scale)));
    }

    @Test
    void aRampHoldsThroughADerating() {
        ThermalUnit dear =
                unit("A", 100, 500, 50).withRamps(30 * scale, 30 * scale).withInitialMw(480 * scale);

        Dispatch dispatch = solve(withBackup(dear, 10, Map.of("A", mw(500, 499, 499))));

        assertMw(dispatch.powerMw().get("A"), 450, 420, 390);
    }

    @Test
    void aUnitComesDownAheadOfADerating() {
        ThermalUnit cheap = unit("A", 100, 500, 10).withRamps(30 * scale, 30 * scale);

        Dispatch dispatch = solve(withBackup(cheap, 50, Map.of("A", mw(500, 500, 200))));

        assertMw(dispatch.powerMw().get("A"), 260, 230, 200);
    }

    @Test
    void aUnitThatCannotGetUnderADeratingFallsAtItsRampAndThenDrops() {
        ThermalUnit cheap =
                unit("A", 100, 500, 10).withRamps(30 * scale, 30 * scale).withInitialMw(480 * scale);

        Dispatch dispatch = solve(withBackup(cheap, 50, Map.of("A", mw(500, 500, 200))));

        assertMw(dispatch.powerMw().get("A"), 450, 420, 200);
    }

    @Test
    void aUnitMeasuredBelowItsMinimumGoesToThatMinimum() {
        ThermalUnit cheap =
                unit("A", 200, 500, 10).withRamps(15 * scale, 15 * scale).withInitialMw(180 * scale);

        assertMw(solve(withBackup(cheap, 50, Map.of())).powerMw().get("A"), 200, 215, 230);
    }

    @Test
    void aUnitWithANegativeMinimumDrawsPower() {
        assertMw(
                solve(withBackup(unit("A", -40, 100, 50), 10, Map.of()))
                        .powerMw()
                        .get("A"),
                -40,
                -40,
                -40);
    }

    @Test
    void aFleetBelowItsMinimumChargesFlatOut() {
        Series power = Series.constant(10 * scale);
        Fleet battery = new Fleet("F", power, power, Series.ZERO, Series.constant(25 * scale), null, 1, 1, 0, null);

        Dispatch dispatch =
                solve(withBackup(unit("A", 0, 100, 10), 50, Map.of()).withFleets(List.of(battery)));

        assertMw(dispatch.fleetMw().get("F"), 10, 10, 5);
    }

    @Test
    void aBackPressureUnitFollowsTheHeatOrElseTheLoad() {
        ChpUnit chp = new ChpUnit(
                "C",
                new ChpUnit.Cost(0, 20, 0, 0, 0, 0),
                List.of(new ChpUnit.Corner(10 * scale, 20 * scale), new ChpUnit.Corner(50 * scale, 100 * scale)),
                FREE,
                FREE,
                null,
                EmissionCurve.NONE);
        Boiler boiler = new Boiler("B", 0, 100 * scale, CostCurve.quadratic(0, 5, 0), EmissionCurve.NONE);
        PowerSystem withUnit =
                new PowerSystem(60, ZoneOffset.UTC, List.of(unit("A", 0, 100, 10)), List.of(chp), List.of(), null);
        PowerSystem withBoiler = new PowerSystem(60, ZoneOffset.UTC, List.of(), List.of(chp), List.of(boiler), null);

        assertMw(
                solve(DispatchCase.of(withUnit, demand(mw(80, 80), mw(60, 30))))
                        .powerMw()
                        .get("C"),
                30,
                15);
        assertMw(
                solve(DispatchCase.of(withBoiler, demand(mw(30, 15), mw(90, 90))))
                        .heatMw()
                        .get("B"),
                30,
                60);
    }

    private static Forecast demand(Series loadMw, Series heatMw) {
        return new Forecast(loadMw, heatMw, List.of(), Map.of(), List.of());
    }

    private ThermalUnit unit(String id, double minMw, double maxMw, double price) {
        return ThermalUnit.of(id, minMw * scale, maxMw * scale, CostCurve.quadratic(0, price, 0));
    }

    private DispatchCase withBackup(ThermalUnit unit, double backupPrice, Map<String, Series> availableMw) {
        return DispatchCase.of(
                PowerSystem.of(List.of(unit, unit("B", 0, 600, backupPrice))),
                new Forecast(mw(500, 500, 500), Series.ZERO, List.of(), availableMw, List.of()));
    }

    private Series mw(double... values) {
        return Series.of(Arrays.stream(values).map(value -> value * scale).toArray());
    }

    private Dispatch solve(DispatchCase problem) {
        Schedule schedule = Algorithms.solver(algorithm)
                .solve(
                        problem,
                        SolveOptions.of(problem.solver()).withTimeLimit(null).withEvaluations(4000L));
        assertThat(schedule.status()).isEqualTo(Status.FEASIBLE);
        return schedule.dispatch();
    }

    private void assertMw(Series actual, double... expected) {
        assertThat(actual.toArray(expected.length))
                .containsExactly(mw(expected).toArray(expected.length), within(0.5 * scale));
    }
}
