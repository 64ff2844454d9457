package io.gridmoth.vehicles.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.profile.ChargingProfile.Step;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChargingProfileTest {
    private static final ZoneId OSLO = ZoneId.of("Europe/Oslo");
    private static final DayGrid DAY = DayGrid.of(LocalDate.of(2026, 6, 10), OSLO, 60);
    private static final int NO_CAP = 1024;

    private static ChargingPlan plan(Session session, double... kw) {
        return new ChargingPlan(session.id(), session.arrival(), session.departure(), 0, kw, 0, 0);
    }

    private static ChargingProfile profile(double limitKw, Charger charger, int cap, double... kw) {
        Session session = Session.charging("car", DAY.startOf(0), DAY.startOf(kw.length), 0, limitKw);
        return ChargingProfile.of(plan(session, kw), session.withCharger(charger), DAY, cap);
    }

    @ParameterizedTest
    @CsvSource({
        "11, , , 4140, ",
        "7.4, , , 1380, 1",
        "7.41, , , 4140, ",
        "11, , 1, 1380, 1",
        "7.4, , 2, 2760, 2",
        "3.7, , 3, 3700, 3",
        "0.9, , , 900, 1",
        "50, 2.00001, , 2000.1, ",
        "7, 0, , 500, "
    })
    void aSmallMeanBecomesAPulseAtTheLeastPower(
            double limit, Double least, Integer phases, double watts, Integer said) {
        ChargingProfile profile = profile(limit, new Charger(null, null, least, phases), NO_CAP, 0.5, 0);

        assertThat(profile.steps()).containsExactly(new Step(0, watts), new Step((long) (1_800_000 / watts), 0));
        assertThat(profile.phases()).isEqualTo(said);
    }

    @Test
    void pulsesMeetAtTheirPeriodsEnds() {
        assertThat(profile(11, Charger.UNKNOWN, NO_CAP, 0, 1.035, 2.07, 2.07, 11)
                        .steps())
                .containsExactly(
                        new Step(0, 0),
                        new Step(6300, 4140),
                        new Step(9000, 0),
                        new Step(12600, 4140),
                        new Step(14400, 11000));
    }

    @Test
    void aSolversToleranceMakesNoSteps() {
        assertThat(profile(11, Charger.UNKNOWN, NO_CAP, 11, 10.99995, 11, 0.00001, 0)
                        .steps())
                .containsExactly(new Step(0, 10999.9), new Step(10800, 0));
        assertThat(profile(0.9, Charger.UNKNOWN, NO_CAP, 0.89995, 0.89995, 0.89995)
                        .steps())
                .containsExactly(new Step(0, 900));
    }

    @Test
    void aRevisionOfLaterPeriodsLeavesAPulseWhereItIs() {
        assertThat(profile(11, Charger.UNKNOWN, NO_CAP, 0, 1, 11).steps().subList(0, 2))
                .isEqualTo(profile(11, Charger.UNKNOWN, NO_CAP, 0, 1, 0).steps().subList(0, 2));
    }

    @Test
    void underACapStepsRiseBeforeEnergyMoves() {
        ChargingProfile raised = profile(11, Charger.UNKNOWN, 3, 0, 5.5, 11, 5.5);
        ChargingProfile moved = profile(11, Charger.UNKNOWN, 2, 11, 11, 0, 1.1);

        assertThat(raised.steps()).containsExactly(new Step(0, 0), new Step(5400, 11000), new Step(12600, 0));
        assertThat(raised.uncappedSteps()).isEqualTo(4);
        assertThat(raised.movedKwh()).isZero();
        assertThat(moved.steps()).containsExactly(new Step(0, 11000), new Step(7560, 0));
        assertThat(moved.movedKwh()).isCloseTo(1.1, within(1e-9));
    }

    @Test
    void aPlanBeyondTheSessionsPowerIsCutAndSaysSo() {
        ChargingProfile profile = profile(7, Charger.UNKNOWN, NO_CAP, 11);

        assertThat(profile.steps()).containsExactly(new Step(0, 7000));
        assertThat(profile.excessKwh()).isCloseTo(4, within(1e-9));
    }

    @Test
    void randomPlansKeepTheirEnergyInUsableSteps() {
        SplittableRandom random = new SplittableRandom(14);
        for (int run = 0; run < 600; run++) {
            DayGrid grid = DayGrid.of(LocalDate.of(2026, 10, 25), OSLO, run % 2 == 0 ? 15 : 60);
            Instant arrival = grid.startOf(0).plusMillis(random.nextLong(-9_000_000, 80_000_000));
            Instant departure = grid.startOf(0).plusMillis(random.nextLong(1, 40_000_000));
            departure = departure.isAfter(arrival) ? departure : arrival.plusMillis(random.nextLong(1, 30_000_000));
            double limit = random.nextDouble(0.5, 22);
            double back = run % 3 == 0 ? limit * random.nextDouble(0.2, 1) : 0;
            Session session = new Session("car", arrival, departure, 0, limit, back, null, null, 0, 0.9, 0.8);
            double[] kw = new double[grid.periods()];
            for (int t = 0; t < kw.length; t++) {
                double there = Math.min(t + 1, grid.position(departure)) - Math.max(t, grid.position(arrival));
                kw[t] = Math.max(0, there) * Math.max(-back, Math.min(limit, limit * random.nextDouble(-0.7, 1.3)));
            }
            int cap = random.nextInt(2, 12);
            ChargingProfile free = ChargingProfile.of(plan(session, kw), session, grid, NO_CAP);
            ChargingProfile capped = ChargingProfile.of(plan(session, kw), session, grid, cap);

            checkSteps(free, session, 2 * kw.length);
            checkSteps(capped, session, cap);
            double rounding = 2 * limit / 3600;
            double gain = 0;
            for (int t = 0; t < kw.length; t++) {
                double kwh = kw[t] * grid.periodHours();
                gain += kwh > 0 ? 0.9 * kwh : kwh / 0.8;
                for (ChargingProfile profile : capped.movedKwh() == 0 ? List.of(free, capped) : List.of(free)) {
                    assertThat(kwh(profile, grid.startOf(t), grid.startOf(t + 1), 1, 1))
                            .isCloseTo(kwh, within(rounding));
                }
            }
            assertThat(kwh(capped, arrival, departure, 0.9, 0.8)).isCloseTo(gain, within(cap * rounding));
        }
    }

    private static void checkSteps(ChargingProfile profile, Session session, int cap) {
        double least = session.maxChargeKw() > 7.4 ? 4140 : 1380;
        assertThat(profile.steps()).hasSizeBetween(1, cap);
        assertThat(profile.start()).isAfterOrEqualTo(session.arrival());
        assertThat(profile.excessKwh()).isZero();
        long previous = -1;
        for (Step step : profile.steps()) {
            double most = 1000 * (step.watts() < 0 ? session.maxDischargeKw() : session.maxChargeKw());
            assertThat(step.second()).isGreaterThan(previous);
            previous = step.second();
            if (step.watts() != 0) {
                assertThat(Math.abs(step.watts())).isBetween(Math.min(least, most - 0.1), most + 0.001);
                assertThat(profile.start().plusSeconds(step.second())).isBefore(profile.end());
                assertThat(profile.end()).isBeforeOrEqualTo(session.departure());
            }
        }
    }

    private static double kwh(ChargingProfile profile, Instant from, Instant to, double charging, double discharging) {
        List<Step> steps = profile.steps();
        double kwh = 0;
        for (int i = 0; i < steps.size(); i++) {
            Instant start = profile.start().plusSeconds(steps.get(i).second());
            Instant end = i + 1 < steps.size()
                    ? profile.start().plusSeconds(steps.get(i + 1).second())
                    : profile.end();
            Duration shared = Duration.between(start.isAfter(from) ? start : from, end.isBefore(to) ? end : to);
            double watts = steps.get(i).watts();
            kwh += (watts > 0 ? watts * charging : watts / discharging) * Math.max(0, shared.toMillis()) / 3.6e9;
        }
        return kwh;
    }
}
