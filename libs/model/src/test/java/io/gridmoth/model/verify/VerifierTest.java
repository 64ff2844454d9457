package io.gridmoth.model.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static final ThermalUnit UNIT = ThermalUnit.of("A", 50, 200, CostCurve.quadratic(100, 2, 0.01));
    private static final double NO_RAMP = Double.POSITIVE_INFINITY;

    @Test
    void costHasEveryTermAndIsARatePerHour() {
        ThermalUnit unit = new ThermalUnit(
                "A",
                50,
                200,
                new CostCurve.Polynomial(100, 2, 0.01, 1e-4, 30, Math.PI / 300),
                NO_RAMP,
                NO_RAMP,
                null,
                new EmissionCurve(5, 1, 0.001, 2, Math.log(3) / 100),
                List.of());
        PowerSystem system = new PowerSystem(15, ZoneId.of("UTC"), List.of(unit), List.of(), List.of(), null);
        DispatchCase problem = DispatchCase.of(system, Forecast.ofLoad(100)).withObjective(new Objective(1, 2, 0));

        Totals totals = verify(problem, power(100)).totals();

        assertThat(totals.cost()).isCloseTo(515 / 4.0, within(1e-9));
        assertThat(totals.emission()).isCloseTo(121 / 4.0, within(1e-9));
        assertThat(totals.objective()).isCloseTo(757 / 4.0, within(1e-9));
    }

    @Test
    void piecewiseCostIsInterpolatedWhetherConvexOrNot() {
        CostCurve cost = new CostCurve.Piecewise(
                List.of(new CostCurve.Point(50, 500), new CostCurve.Point(100, 2000), new CostCurve.Point(200, 2500)));

        assertThat(follow(ThermalUnit.of("A", 50, 200, cost), 75, 150).totals().cost())
                .isEqualTo(1250 + 2250);
        assertThat(follow(ThermalUnit.of("A", 50, 200, cost), 200 + 1e-7)
                        .totals()
                        .cost())
                .isEqualTo(2500);
    }

    @Test
    void aDentInARegionIsOutsideIt() {
        List<ChpUnit.Corner> ell = Stream.of(new int[][] {{0, 0}, {100, 0}, {100, 40}, {40, 40}, {40, 100}, {0, 100}})
                .map(corner -> new ChpUnit.Corner(corner[0], corner[1]))
                .toList();
        ChpUnit chp = new ChpUnit(
                "C", new ChpUnit.Cost(1, 2, 0, 3, 0, 0.01), ell, NO_RAMP, NO_RAMP, null, EmissionCurve.NONE);
        Series power = Series.of(30, 50);
        Series heat = Series.of(90, 60);
        DispatchCase problem = DispatchCase.of(
                new PowerSystem(60, ZoneId.of("UTC"), List.of(), List.of(chp), List.of(), null),
                new Forecast(power, heat, List.of(), Map.of(), List.of()));

        Verification checked = verify(problem, new Dispatch(Map.of("C", power), Map.of("C", heat), Map.of()));

        assertThat(broken(checked)).containsExactly("REGION 1 10.0");
        assertThat(checked.totals().cost()).isCloseTo(358 + 311, within(1e-9));
    }

    @Test
    void aFleetLosesEnergyBothWaysAndMovesTheFluctuation() {
        Fleet fleet = new Fleet(
                "F",
                Series.constant(10),
                Series.constant(3),
                Series.of(0, 1),
                Series.ZERO,
                Series.constant(17),
                0.8,
                0.5,
                10,
                10.0);
        DispatchCase problem = DispatchCase.of(PowerSystem.of(List.of(UNIT)), Forecast.ofLoad(100, 100))
                .withFleets(List.of(fleet));

        Verification checked = verify(
                problem, new Dispatch(Map.of("A", Series.of(110, 96)), Map.of(), Map.of("F", Series.of(10, -4))));

        assertThat(broken(checked)).containsExactly("FLEET_ENERGY 0 1.0", "FLEET_POWER 1 1.0", "FLEET_ENERGY 1 1.0");
        assertThat(checked.totals().fluctuation()).isEqualTo(14 * 14);
    }

    private static Verification follow(ThermalUnit unit, double... mw) {
        return verify(DispatchCase.of(PowerSystem.of(List.of(unit)), Forecast.ofLoad(mw)), power(mw));
    }

    private static Dispatch power(double... mw) {
        return new Dispatch(Map.of("A", Series.of(mw)), Map.of(), Map.of());
    }

    private static Verification verify(DispatchCase problem, Dispatch dispatch) {
        return Verifier.verify(problem, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW);
    }

    private static List<String> broken(Verification checked) {
        return checked.violations().stream()
                .map(v -> v.kind() + " " + v.period() + " " + Math.rint(v.excess() * 1e6) / 1e6)
                .toList();
    }
}
