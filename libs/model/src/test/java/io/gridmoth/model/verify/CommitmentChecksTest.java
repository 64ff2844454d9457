package io.gridmoth.model.verify;

import static io.gridmoth.model.verify.Checked.assertLimit;
import static io.gridmoth.model.verify.Checked.broken;
import static io.gridmoth.model.verify.Checked.row;
import static io.gridmoth.model.verify.Checked.verify;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.Totals;
import io.gridmoth.model.UnitStates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Periods last ten minutes, so that hours do not add up exactly. A run's first step is 20 MW, and its last 30. */
class CommitmentChecksTest {
    private static final ThermalUnit UNIT =
            ThermalUnit.of("A", 50, 200, CostCurve.quadratic(0, 6, 0)).withRamps(120, 180);
    private static final Commitment FREE = Commitment.FREE;
    private static final Commitment OFF = FREE.toBuilder().initiallyOn(false).build();
    private static final Commitment PRICED = FREE.toBuilder()
            .startCosts(List.of(
                    new Commitment.StartCost(1, 700),
                    new Commitment.StartCost(0.25, 30),
                    new Commitment.StartCost(0.5, 200)))
            .build();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # up | down | initially on | hours | on       | available | must run | violation in
            1    | 0    |              |       | 01111110 |           |          |
            1    | 0    |              |       | 01111100 |           |          | 6
            1    | 0    |              |       | 00000011 |           |          |
            1    | 0    |              | 0     | 10       |           |          |
            1    | 0    | false        |       | 10       |           |          | 1
            1    | 0    | true         |       | 00       |           |          |
            1    | 0    | true         | 0.5   | 1110     |           |          |
            1    | 0    | true         | 0.5   | 1100     |           |          | 2
            1    | 0    | true         | 0.99  | 00       |           |          | 0
            1    | 0    | false        |       | 110      | 110       |          |
            1    | 0    | false        |       | 1000     | 1011      |          |
            0    | 1    |              |       | 10000001 |           |          |
            0    | 1    |              |       | 10000011 |           |          | 6
            0    | 1    |              | 0     | 01       |           |          |
            0    | 1    | false        | 0.5   | 0001     |           |          |
            0    | 1    | false        | 0.5   | 0011     |           |          | 2
            0    | 1    | false        | 0.5   | 0011     |           | 0010     |
            0    | 0.5  | true         |       | 0001     | 0001      |          |
            0    | 0.5  | true         |       | 0011     | 0011      |          | 2
            0    | 0    |              |       | 00       |           | 01       | 1
            0    | 0    |              |       | 10       | 10        | 11       |
            """)
    void runsAndRestsLastLongEnough(
            double up,
            double down,
            Boolean initiallyOn,
            Double hours,
            String on,
            String available,
            String mustRun,
            Integer period) {
        Commitment rules = FREE.toBuilder()
                .minUpHours(up)
                .minDownHours(down)
                .initiallyOn(initiallyOn)
                .initialHours(hours == null ? FREE.initialHours() : hours)
                .build();
        DispatchCase day = day(UNIT.withCommitment(rules), on.length());
        Forecast forecast = day.forecast().toBuilder()
                .availableMw(available == null ? Map.of() : row("A", digits(available, 200)))
                .mustRun(mustRun == null ? Map.of() : row("A", digits(mustRun, 1)))
                .build();

        assertThat(broken(verify(day.withForecast(forecast), dispatch(digits(on, 50)))))
                .isEqualTo(period == null ? List.of() : List.of("COMMITMENT " + period));
    }

    @Test
    void aShortRunIsMeasuredInHours() {
        assertThat(run(UNIT.withCommitment(OFF.toBuilder().minUpHours(2).build()), 50, 50, 50, 0)
                        .violations())
                .contains(new Violation(
                        Violation.Kind.COMMITMENT,
                        3,
                        "A",
                        1.5,
                        "A stops after a run of 0.5 hours, but its shortest is 2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # initially on | hours | on       | cost
                           |       | 11       | 0
                           | 0     | 01       | 700
            false          |       | 11       | 700
            false          | 0.25  | 11       | 30
            false          | 0.25  | 001      | 200
            true           |       | 101      | 30
            true           |       | 1001     | 30
            true           |       | 10001    | 200
            true           |       | 1000001  | 200
            true           |       | 10000001 | 700
            true           |       | 0100010  | 230
            """)
    void aStartCostsByTheRestBeforeIt(Boolean initiallyOn, Double hours, String on, double cost) {
        Commitment rules = PRICED.toBuilder()
                .initiallyOn(initiallyOn)
                .initialHours(hours == null ? FREE.initialHours() : hours)
                .build();
        DispatchCase day = day(UNIT.withCommitment(rules), on.length());
        double[] mw = digits(on, 50);

        Totals totals = verify(day, dispatch(mw)).totals();

        assertThat(totals.startCost()).isEqualTo(cost);
        assertThat(totals.cost()).isCloseTo(cost + Arrays.stream(mw).sum(), within(1e-9));
        assertThat(totals.objective()).isEqualTo(totals.cost());
        assertThat(UnitStates.starts(day, dispatch(mw)).stream()
                        .mapToDouble(UnitStates.Start::cost)
                        .sum())
                .isEqualTo(cost);
    }

    @Test
    void aRunBeginsAndEndsWithinOneRampOfTheMinimum() {
        ThermalUnit unit = UNIT.withCommitment(FREE);

        assertLimit("RAMP 1", e -> run(unit, 0, 70 + e));
        assertLimit("RAMP 0", e -> run(UNIT.withCommitment(OFF).withInitialMw(0.0), 70 + e));
        assertLimit("RAMP 1", e -> run(unit, 80 + e, 0));
        assertLimit("RAMP 0", e -> run(unit.withInitialMw(80 + e), 0));
        assertLimit("RAMP 1", e -> run(unit, 180, 200 - 50 - e));
        assertLimit("RAMP 0", e -> run(unit.withInitialMw(100.0), 120 + e));
        assertLimit("RAMP 1", e -> withReserve(unit, Series.of(0, 55), 0, 15 + e));
        assertThat(broken(withReserve(unit, Series.of(80, 0), 100, 0))).isEmpty();
        assertThat(broken(run(unit.withInitialMw(0.0), 200))).isEmpty();
    }

    @Test
    void theStartAndStopLimitsCountTheReserve() {
        ThermalUnit unit =
                UNIT.withCommitment(FREE.toBuilder().startMw(60).stopMw(65).build());

        assertLimit("RAMP 1", e -> withReserve(unit, Series.of(0, 55), 0, 5 + e));
        assertLimit("RAMP 1", e -> withReserve(unit, Series.of(55, 0), 10 + e, 0));
        assertLimit("RAMP 0", e -> run(unit.withInitialMw(65 + e), 0));
    }

    @Test
    void anOutageForcesAStopFromAnyOutput() {
        DispatchCase day = day(UNIT.withCommitment(FREE.toBuilder().stopMw(50).build()), 2);
        DispatchCase out = day.withForecast(
                day.forecast().toBuilder().availableMw(row("A", 200, 0)).build());

        assertThat(broken(verify(out, dispatch(200, 0)))).isEmpty();
        assertThat(broken(verify(out, dispatch(50, 50)))).contains("COMMITMENT 1");
    }

    @Test
    void theStateIsZeroOrOneAndAgreesWithTheOutput() {
        DispatchCase day = day(UNIT.withCommitment(FREE), 1);

        assertLimit(
                "OUTPUT 0",
                e -> verify(day, dispatch(e).toBuilder().on(row("A", 0)).build()));
        assertLimit(
                "OUTPUT 0",
                e -> verify(day, dispatch(0).toBuilder().reserveMw(row("A", e)).build()));
        assertLimit("OUTPUT 0", e -> verify(day, dispatch(50 - e)));
        assertThat(broken(verify(day, dispatch(50).toBuilder().on(row("A", 0.5)).build())))
                .containsExactly("COMMITMENT 0");
    }

    @Test
    void aMissingRowOfStatesIsReadFromTheOutputWhereThatTells() {
        ThermalUnit unit = UNIT.withCommitment(PRICED);
        DispatchCase fromZero = day(unit.toBuilder().minMw(0).build(), 4);
        Dispatch.Builder idle = Dispatch.EMPTY.toBuilder().powerMw(row("A", 5, 0, 0, 0));
        Forecast telling = fromZero.forecast().toBuilder()
                .availableMw(row("A", 200, 0, 200, 200))
                .mustRun(row("A", 0, 1, 1, 0))
                .build();

        assertThat(verify(
                                day(unit, 3),
                                idle.build().toBuilder()
                                        .powerMw(row("A", 50, 0, 50))
                                        .build())
                        .totals()
                        .startCost())
                .isEqualTo(30);
        assertThatThrownBy(() -> verify(fromZero, idle.build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("on: has no row for A", "in period 2");
        Verification told = verify(
                fromZero.withForecast(telling),
                idle.reserveMw(row("A", 0, 0, 0, 3)).build());
        assertThat(broken(told)).isEmpty();
        assertThat(told.totals().startCost()).isEqualTo(30);
    }

    private static double[] digits(String text, double one) {
        return text.chars().mapToDouble(digit -> (digit - '0') * one).toArray();
    }

    private static Verification run(ThermalUnit unit, double... mw) {
        return verify(day(unit, mw.length), dispatch(mw));
    }

    private static Verification withReserve(ThermalUnit unit, Series mw, double... reserveMw) {
        return verify(
                day(unit, mw.length()),
                dispatch(mw.toArray(mw.length())).toBuilder()
                        .reserveMw(row("A", reserveMw))
                        .build());
    }

    private static Dispatch dispatch(double... mw) {
        return Dispatch.EMPTY.toBuilder()
                .powerMw(row("A", mw))
                .on(row("A", Arrays.stream(mw).map(Math::signum).toArray()))
                .build();
    }

    private static DispatchCase day(ThermalUnit unit, int periods) {
        return DispatchCase.of(
                PowerSystem.of(List.of(unit)).toBuilder().periodMinutes(10).build(),
                Forecast.ofLoad(new double[periods]));
    }
}
