package io.gridmoth.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FleetGroupsTest {
    private static final Fleet CARS = FleetGroups.combine("cars", List.of(car("a", 10), car("b", 30)), 3, 1)
            .withUncontrolledMw(Series.of(20, 10, 10));
    private static final DispatchCase CASE =
            DispatchCase.of(PowerSystem.of(List.of()), Forecast.ofLoad(0, 0, 0)).withFleets(List.of(CARS));

    @Test
    void theEnvelopeSumsWhatEachGroupCanReach() {
        assertThat(CARS.maxChargeMw()).isEqualTo(Series.of(20, 20, 20));
        assertThat(CARS.minEnergyMwh()).isEqualTo(Series.of(10, 20, 40));
        assertThat(CARS.maxEnergyMwh()).isEqualTo(Series.of(20, 30, 40));
    }

    @Test
    void expandingAndCollapsingLosesNothing() {
        Dispatch dispatch = dispatch(Series.of(10, 20, 10), Series.of(0, 10, 0), Series.of(10, 10, 10));

        assertThat(FleetGroups.expand(CASE).fleets()).hasSize(2);
        assertThat(FleetGroups.collapse(CASE, FleetGroups.expand(CASE, dispatch)))
                .isEqualTo(dispatch);
    }

    @Test
    void theVerifierHoldsEachGroupToItsLimitsAndTheFleetToTheirSum() {
        assertThat(broken(dispatch(Series.of(10, 20, 10), Series.of(0, 10, 0), Series.of(10, 10, 10))))
                .isEmpty();
        assertThat(broken(dispatch(Series.of(20, 0, 20), Series.of(10, 0, 10), Series.of(10, 0, 10))))
                .containsExactly("cars group a", "cars group b");
        assertThat(broken(dispatch(Series.of(20, 10, 10), Series.of(0, 10, 0), Series.of(10, 10, 10))))
                .containsExactly("cars", "cars");
    }

    @Test
    void theRestOfADayStartsWhereEachGroupWasLeft() {
        Dispatch past = dispatch(Series.of(14, 16, 10), Series.of(4, 6, 0), Series.of(10, 10, 10));

        Fleet rest = FleetGroups.remaining(CARS, 1, 3, 1, past);

        assertThat(rest.groups()).extracting(Fleet::initialEnergyMwh).containsExactly(4.0, 10.0);
        assertThat(rest.maxEnergyMwh()).isEqualTo(Series.of(16, 26));
        assertThat(rest.uncontrolledMw()).isEqualTo(Series.of(16, 10));
    }

    @Test
    void aGroupWithoutAPastDidTheLeastThatItHadTo() {
        assertThat(FleetGroups.remaining(CARS, 2, 3, 1, null).groups())
                .extracting(Fleet::initialEnergyMwh)
                .containsExactly(0.0, 20.0);
    }

    @Test
    void aFleetBelowItsMinimumGetsLimitsThatItCanKeepAndAFinding() {
        Fleet low = car("low", 0).toBuilder()
                .finalEnergyMwh(null)
                .minEnergyMwh(Series.constant(25))
                .maxReserveMw(Series.constant(4))
                .build();
        DispatchCase day = CASE.withFleets(List.of(low));

        Fleet store = FleetGroups.expand(day).fleets().get(0);

        assertThat(store.minEnergyMwh()).isEqualTo(Series.of(10, 20, 25));
        assertThat(store.maxReserveMw()).isEqualTo(Series.of(0, 0, 4));
        assertThat(FleetGroups.findings(day))
                .containsExactly(
                        new Finding(
                                "FLEET_STARTS_OUTSIDE_LIMITS",
                                0,
                                "low starts at 0 MWh, below its minimum energy of 25 MWh, so it charges at full power until it reaches that limit in period 3."));
        assertThat(FleetGroups.findings(CASE)).isEmpty();
    }

    /** So an algorithm's bound holds for the case itself, and the fleet's own limits never refuse its groups' schedule. */
    @Test
    void theExpandedCaseAllowsJustWhatTheCaseDoes() {
        Random random = new Random(1);
        int acceptedWithReserve = 0;
        for (int trial = 0; trial < 600; trial++) {
            Fleet fleet = FleetGroups.combine("F", List.of(randomGroup("a", random), randomGroup("b", random)), 3, 1);
            if (!fleet.offersReserve()) {
                fleet = fleet.toBuilder()
                        .maxReserveMw(Series.constant(random.nextInt(8)))
                        .build();
            }
            DispatchCase day = CASE.withSystem(
                            PowerSystem.of(List.of(ThermalUnit.of("A", 0, 9, CostCurve.quadratic(0, 1, 0)))))
                    .withFleets(List.of(fleet));
            if (catchThrowable(() -> CaseValidator.validate(day)) != null) {
                continue;
            }
            DispatchCase expanded = FleetGroups.expand(day);
            CaseValidator.validate(expanded);
            Dispatch dispatch = Dispatch.zeros(expanded);
            // A walk that never adds violations, and so spends most of its steps at the edge of what is allowed.
            for (int step = 0, least = Integer.MAX_VALUE; step < 60; step++) {
                Dispatch next = changed(
                        dispatch, expanded.fleets().get(random.nextInt(2)).id(), random);
                int violations = broken(expanded, next).size();
                assertThat(broken(day, FleetGroups.collapse(day, next)).isEmpty())
                        .as("%s in %s", next, fleet)
                        .isEqualTo(violations == 0);
                acceptedWithReserve +=
                        violations == 0 && !next.reserveMw().values().stream().allMatch(Series::isZero) ? 1 : 0;
                dispatch = violations <= least ? next : dispatch;
                least = Math.min(least, violations);
            }
        }
        assertThat(acceptedWithReserve).isGreaterThan(500);
    }

    private static Fleet randomGroup(String id, Random random) {
        return car(id, 0).toBuilder()
                .maxChargeMw(Series.constant(2))
                .maxDischargeMw(Series.constant(random.nextInt(3)))
                .drivingMwh(Series.of(0, random.nextInt(2), 0))
                .minEnergyMwh(random.nextInt(4) == 0 ? null : Series.of(3, 3, 3 + random.nextInt(3)))
                .maxEnergyMwh(Series.constant(7))
                .chargeEfficiency(random.nextBoolean() ? 1 : 0.5)
                .dischargeEfficiency(random.nextBoolean() ? 1 : 0.5)
                .initialEnergyMwh(random.nextInt(11))
                .finalEnergyMwh(random.nextInt(4) == 0 ? Double.valueOf(6) : null)
                .maxReserveMw(Series.constant(random.nextInt(3) == 0 ? 3 : 0))
                .build();
    }

    private static Dispatch changed(Dispatch dispatch, String id, Random random) {
        boolean reserve = random.nextBoolean();
        Map<String, Series> table = new HashMap<>(reserve ? dispatch.reserveMw() : dispatch.fleetMw());
        double[] mw = table.get(id).toArray(3);
        mw[random.nextInt(3)] = reserve ? random.nextInt(4) : random.nextInt(5) - 2;
        table.put(id, Series.of(mw));
        return (reserve
                        ? dispatch.toBuilder().reserveMw(table)
                        : dispatch.toBuilder().fleetMw(table))
                .build();
    }

    private static List<String> broken(Dispatch dispatch) {
        return broken(CASE, dispatch);
    }

    private static List<String> broken(DispatchCase day, Dispatch dispatch) {
        return Verifier.verify(day, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW).violations().stream()
                .filter(violation -> violation.kind() != Violation.Kind.BALANCE)
                .map(Violation::subject)
                .toList();
    }

    private static Dispatch dispatch(Series total, Series a, Series b) {
        return new Dispatch(Map.of(), Map.of(), Map.of("cars", total), Map.of("cars", Map.of("a", a, "b", b)));
    }

    private static Fleet car(String id, double needMwh) {
        return new Fleet(id, Series.constant(10), Series.ZERO, Series.ZERO, null, null, 1, 1, 0, needMwh);
    }
}
