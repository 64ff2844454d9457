package io.gridmoth.model.verify;

import static io.gridmoth.model.verify.Checked.row;
import static io.gridmoth.model.verify.Checked.verify;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BalanceChecksTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final CostCurve COST = CostCurve.quadratic(0, 1, 0);
    private static final ChpUnit CHP = new ChpUnit(
            "C",
            new ChpUnit.Cost(0, 1, 0, 0, 0, 0),
            List.of(new ChpUnit.Corner(0, 0), new ChpUnit.Corner(40, 80)),
            NONE,
            NONE,
            null,
            EmissionCurve.NONE);
    private static final Fleet FLEET = new Fleet(
                    "F", Series.constant(9), Series.constant(9), Series.ZERO, null, null, 1, 1, 0, null)
            .toBuilder().maxReserveMw(Series.constant(9)).build();
    private static final DispatchCase DAY = DispatchCase.of(
                    PowerSystem.of(List.of(ThermalUnit.of("A", 0, 200, COST))).toBuilder()
                            .chpUnits(List.of(CHP))
                            .boilers(List.of(new Boiler("B", 0, 50, COST, new EmissionCurve(0, 2, 0, 0, 0))))
                            .losses(new Losses(
                                    List.of(List.of(1e-4, 2e-4), List.of(3e-4, 5e-3)), List.of(0.01, 0.1), 0.5))
                            .build(),
                    Forecast.ofLoad(117.5, 123.5).toBuilder()
                            .heatMw(Series.constant(45))
                            .renewables(List.of(new Renewable("W", Series.of(12, 15), Series.ZERO)))
                            .reserveMw(Series.of(30, 0))
                            .build())
            .withFleets(List.of(FLEET))
            .withObjective(new Objective(2, 3, 5));
    private static final Dispatch MET = Dispatch.EMPTY.toBuilder()
            .powerMw(Map.of("A", Series.constant(100), "C", Series.constant(20), "W", Series.constant(10)))
            .heatMw(Map.of("C", Series.constant(40), "B", Series.constant(5)))
            .fleetMw(row("F", 5, -1))
            .reserveMw(Map.of("A", Series.of(26, 50), "F", Series.of(4, 0)))
            .build();

    @Test
    void everyAssetCountsInTheBalancesAndTheTotals() {
        Verification checked = verify(DAY, MET);

        assertThat(checked.passed()).isTrue();
        assertThat(checked.lossMw().toArray(2)).containsExactly(new double[] {7.5, 7.5}, within(1e-12));
        assertThat(checked.mismatch().reserveMw()).isEqualTo(Series.of(0, 0));
        assertThat(checked.totals()).isEqualTo(new Totals(2 * 250 + 3 * 20 + 5 * 9, 250, 20, 9, null, null));
    }

    @Test
    void availableRenewablesOffsetTheLoadInTheFluctuation() {
        assertThat(verify(demanding("power", -3), MET).totals().fluctuation()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"power, 1, short", "power, -1, over", "heat, 1, short", "heat, -1, over", "reserve, 1, short"})
    void aMismatchIsAViolationUnlessItIsDeclared(String balance, int sign, String word) {
        Verification missed = verify(demanding(balance, sign * 2), MET);
        Shortfall declared = shortfall(balance, sign * 2);

        assertThat(verify(demanding(balance, sign * 0.9e-6), MET).passed()).isTrue();
        assertThat(verify(demanding(balance, sign * 1.1e-6), MET).passed()).isFalse();
        assertThat(missed.violations())
                .containsExactly(new Violation(
                        Violation.Kind.BALANCE, 0, balance, 2, "the " + balance + " balance is 2 MW " + word));
        assertThat(missed.mismatch()).isEqualTo(declared);
        assertThat(Verifier.verify(demanding(balance, sign * 2), MET, declared, 1e-6)
                        .passed())
                .isTrue();
        assertThat(Verifier.verify(demanding(balance, sign * 3), MET, declared, 1e-6)
                        .passed())
                .isFalse();
    }

    @Test
    void aCaseThatRequiresNoReserveLacksNone() {
        DispatchCase day = DAY.withForecast(
                DAY.forecast().toBuilder().reserveMw(Series.ZERO).build());

        assertThat(verify(day, MET).mismatch().reserveMw()).isEqualTo(Series.ZERO);
    }

    @Test
    void aDispatchOfAnotherShapeIsRefusedWithItsPlace() {
        Map<String, Map<String, Series>> groups = Map.of("F", row("g", 0, 0));

        assertRefused(MET.toBuilder().powerMw(Map.of()), "powerMw: has no row for W");
        assertRefused(MET.toBuilder().heatMw(Map.of()), "heatMw: has no row for B");
        assertRefused(MET.toBuilder().fleetMw(Map.of()), "fleetMw: has no row for F");
        assertRefused(MET.toBuilder().fleetMw(row("F", 1, 2, 3)), "fleetMw.F: has 3 values, but the case has 2");
        assertRefused(
                MET.toBuilder().fleetMw(row("F", 1, Double.NaN)), "fleetMw.F: holds a value that is not a finite");
        assertRefused(MET.toBuilder().on(row("A", 1, 1)), "on.A: the case has no such unit with a commitment");
        assertRefused(
                MET.toBuilder().reserveMw(row("C", 1, 1)), "reserveMw.C: the case has no such thermal unit or fleet");
        assertRefused(MET.toBuilder().groupMw(groups), "groupMw.F.g");
        assertRefused(MET.toBuilder().groupReserveMw(groups), "groupReserveMw.F.g");
        assertThatThrownBy(() -> Verifier.verify(DAY, MET, Shortfall.NONE.map(zero -> Series.of(0)), 1e-6))
                .hasMessageContainingAll("shortfall.powerMw", "shortfall.heatMw", "shortfall.reserveMw");
    }

    private static void assertRefused(Dispatch.Builder dispatch, String fault) {
        assertThatThrownBy(() -> verify(DAY, dispatch.build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(fault);
    }

    private static Shortfall shortfall(String balance, double mw) {
        return new Shortfall(
                Series.of(balance.equals("power") ? mw : 0, 0),
                Series.of(balance.equals("heat") ? mw : 0, 0),
                Series.of(balance.equals("reserve") ? mw : 0, 0));
    }

    private static DispatchCase demanding(String balance, double moreMw) {
        Shortfall more = shortfall(balance, moreMw);
        return DAY.withForecast(DAY.forecast().toBuilder()
                .loadMw(Series.of(117.5 + more.powerMw().at(0), 123.5))
                .heatMw(Series.of(45 + more.heatMw().at(0), 45))
                .reserveMw(Series.of(30 + more.reserveMw().at(0), 0))
                .build());
    }
}
