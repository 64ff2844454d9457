package io.gridmoth.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tries every path of a small random unit, whose limits all lie on the grid of whole MW. */
class UnitPathsTest {
    private static final int PERIODS = 3;
    private static final int MAX_MW = 6;

    @Test
    void validationAcceptsAUnitJustIfItHasAPath() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            DispatchCase day = randomDay(random);
            boolean valid = catchThrowable(() -> CaseValidator.validate(day)) == null;

            assertThat(allowedPaths(day).findAny().isPresent()).as("%s", day).isEqualTo(valid);
            refused += valid ? 0 : 1;
        }
        assertThat(refused).isBetween(5, 100);
    }

    @Test
    void theRestOfAPathIsAllowedFromWhereItsFirstPeriodsLeaveTheUnitAndCostsTheRest() {
        Random random = new Random(2);
        int starts = 0;
        for (int trial = 0; trial < 120; trial++) {
            DispatchCase day = randomDay(random);
            for (Dispatch path : allowedPaths(day).toList()) {
                int kept = 1 + random.nextInt(PERIODS - 1);
                ThermalUnit unit = UnitStates.after(day.system().thermalUnits().get(0), day, path, kept);
                DispatchCase first = day.withForecast(day.forecast().slice(0, kept));
                DispatchCase rest = DispatchCase.of(
                        PowerSystem.of(List.of(unit)), day.forecast().slice(kept, PERIODS));

                CaseValidator.validate(rest);
                assertThat(isAllowed(rest, path.slice(kept, PERIODS)))
                        .as("%s in %s", path, day)
                        .isTrue();
                assertThat(startCost(first, path.slice(0, kept)) + startCost(rest, path.slice(kept, PERIODS)))
                        .isEqualTo(startCost(day, path));
                starts += UnitStates.starts(day, path).size();
            }
        }
        assertThat(starts).isGreaterThan(100);
    }

    @Test
    void aUnitCarriesTheHoursOfItsState() {
        ThermalUnit unit = ThermalUnit.of("A", 0, 9, CostCurve.quadratic(0, 1, 0))
                .withCommitment(Commitment.FREE.toBuilder()
                        .initiallyOn(true)
                        .initialHours(5)
                        .build());
        DispatchCase day = DispatchCase.of(
                PowerSystem.of(List.of(unit)).toBuilder().periodMinutes(30).build(), Forecast.ofLoad(0, 0, 0, 0));
        Dispatch path = Dispatch.EMPTY.toBuilder()
                .powerMw(Map.of("A", Series.of(-1e-9, 0, 0, 7)))
                .on(Map.of("A", Series.of(1, 0, 0, 1)))
                .build();

        assertThat(IntStream.rangeClosed(1, 4).mapToObj(n -> UnitStates.after(unit, day, path, n)))
                .extracting(after -> after.initialMw() + " " + after.initialState() + " "
                        + after.commitment().initialHours())
                .containsExactly("0.0 true 5.5", "null false 0.5", "null false 1.0", "7.0 true 0.5");
        assertThat(UnitStates.starts(day, path)).containsExactly(new UnitStates.Start("A", 3, 1, 0));
    }

    private static DispatchCase randomDay(Random random) {
        int zone = 2 + random.nextInt(2);
        ThermalUnit.Builder unit = ThermalUnit.of("A", 2, MAX_MW, CostCurve.quadratic(0, 1, 0)).toBuilder()
                .rampUpMwPerHour(1 + random.nextInt(2))
                .rampDownMwPerHour(1 + random.nextInt(2))
                .prohibitedZones(List.of(new ThermalUnit.Zone(zone, zone + 1 + random.nextInt(3))));
        boolean on = random.nextInt(3) > 0;
        unit.initialMw(on ? Double.valueOf(random.nextInt(9)) : null);
        if (random.nextBoolean()) {
            unit.commitment(Commitment.FREE.toBuilder()
                    .minUpHours(random.nextInt(4))
                    .minDownHours(random.nextInt(4))
                    .startCosts(List.of(
                            new Commitment.StartCost(1, 10),
                            new Commitment.StartCost(2, 300),
                            new Commitment.StartCost(3, 5000)))
                    .stopMw(2 + random.nextInt(3))
                    .initiallyOn(random.nextBoolean() ? on : null)
                    .initialHours(random.nextInt(3))
                    .build());
        }
        double[] available =
                random.ints(PERIODS, 1, 10).mapToDouble(mw -> mw == 1 ? 0 : mw).toArray();
        return DispatchCase.of(
                PowerSystem.of(List.of(unit.build())),
                Forecast.ofLoad(new double[PERIODS]).toBuilder()
                        .availableMw(Map.of("A", Series.of(available)))
                        .mustRun(Map.of("A", Series.of(0, random.nextInt(2), 0)))
                        .build());
    }

    private static Stream<Dispatch> allowedPaths(DispatchCase day) {
        return IntStream.range(0, MAX_MW * MAX_MW * MAX_MW)
                .mapToObj(k -> IntStream.of(k % MAX_MW, k / MAX_MW % MAX_MW, k / MAX_MW / MAX_MW)
                        .mapToDouble(digit -> digit == 0 ? 0 : digit + 1)
                        .toArray())
                .map(mw -> new Dispatch(Map.of("A", Series.of(mw)), Map.of(), Map.of()))
                .filter(path -> isAllowed(day, path));
    }

    private static boolean isAllowed(DispatchCase day, Dispatch path) {
        return verify(day, path).violations().stream().allMatch(found -> found.kind() == Violation.Kind.BALANCE);
    }

    private static double startCost(DispatchCase day, Dispatch path) {
        return verify(day, path).totals().startCost();
    }

    private static Verification verify(DispatchCase day, Dispatch path) {
        return Verifier.verify(day, path, Shortfall.NONE, Verifier.TOLERANCE_MW);
    }
}
