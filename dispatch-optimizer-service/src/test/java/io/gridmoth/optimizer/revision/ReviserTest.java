package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.Desk.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.optimizer.Desk;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviserTest {
    static final String A = "{'id':'A','minMw':0,'maxMw':300,'cost':{'linear':10},'initialMw':50,"
            + "'rampUpMwPerHour':30,'rampDownMwPerHour':30}";
    static final String B = "{'id':'B','minMw':0,'maxMw':300,'cost':{'linear':50}}";
    private static final String BATTERY = "{'id':'store','maxChargeMw':10,'maxDischargeMw':10,'minEnergyMwh':0,"
            + "'maxEnergyMwh':200,'initialEnergyMwh':100";
    private static final LocalDate NEXT = DATE.plusDays(1);

    private final Desk desk = new Desk();

    private JsonNode start(double loadMw) {
        desk.units(A + "," + B, desk.now());
        desk.forecast("{'loadMw':" + loadMw + "}", desk.now());
        return desk.solve().schedule();
    }

    @Test
    void freezesThePeriodsThatHaveBegunAndTotalsTheWholeDay() {
        JsonNode first = start(50);
        desk.forecast("{'loadMw':100}", at("11:30"));
        RevisionRecord second = desk.solve();

        JsonNode served = second.schedule();
        assertThat(served.path("frozenPeriods").asInt()).isEqualTo(12);
        assertThat(values(served.at("/powerMw/A"))).startsWith(Arrays.copyOf(values(first.at("/powerMw/A")), 12));
        assertThat(served.at("/powerMw/A/12").asDouble()).isCloseTo(80, within(1e-4));
        assertThat(second.problem().at("/forecast/loadMw")).hasSize(12);
        double cost = 10 * (12 * 50 + 80 + 11 * 100) + 50 * 20;
        assertThat(served.at("/totals/cost").asDouble()).isCloseTo(cost, within(0.01));
        assertThat(served.at("/totals/lowerBound").asDouble()).isCloseTo(cost, within(2.0));
        assertThat(served.at("/totals/fluctuation").asDouble()).isEqualTo(2500);
        assertThat(served.at("/triggers/0/input").asText()).isEqualTo("forecast");
        assertThat(served.at("/changes/firstPeriod").asInt()).isEqualTo(12);
        assertThat(served.at("/changes/loadMwh").asDouble()).isEqualTo(600);
    }

    @Test
    void frozenPeriodsNeverFallUntilTheDayIsStudied() {
        start(50);
        desk.request(at("15:00"));
        desk.forecast("{'loadMw':55}", at("09:00"));
        assertThat(frozen(desk.solve())).isEqualTo(15);
        desk.forecast("{'loadMw':60}", at("08:00"));
        assertThat(frozen(desk.solve())).isEqualTo(15);
        desk.forecast("{'loadMw':65}", desk.now());
        assertThat(frozen(desk.solve())).isZero();
    }

    @Test
    void aWriteThatWasReplacedBeforeItWasSolvedStillCounts() {
        start(50);
        desk.forecast("{'loadMw':55}", at("15:00"));
        desk.forecast("{'loadMw':60}", at("09:00"));

        assertThat(frozen(desk.solve())).isEqualTo(15);
    }

    @Test
    void theCaseOfTheLastPeriodIsStillAListOfPeriods() {
        start(50);
        desk.forecast("{'loadMw':60}", at("22:30"));

        assertThat(desk.solve().problem().at("/forecast/loadMw")).hasSize(1);
    }

    @Test
    void aWriteFromYesterdayDoesNotThawADayThatIsRunning() {
        desk.setNow(at("10:30"));
        assertThat(start(50).path("frozenPeriods").asInt()).isZero();
        desk.request(desk.now());
        desk.solve();
        desk.forecast("{'loadMw':60}", at("00:00").minusSeconds(60));

        assertThat(frozen(desk.solve())).isEqualTo(11);
    }

    @Test
    void aWriteInTheLastPeriodChangesNothing() {
        JsonNode first = start(50);
        desk.forecast("{'loadMw':70}", at("23:30"));
        desk.solve();
        desk.forecast("{'loadMw':75}", at("23:40"));
        RevisionRecord last = desk.solve();

        assertThat(frozen(last)).isEqualTo(24);
        assertThat(last.problem().isMissingNode()).isTrue();
        assertThat(last.schedule().path("powerMw")).isEqualTo(first.path("powerMw"));
        assertThat(last.schedule().findValuesAsText("code")).containsExactly("DAY_FROZEN");
    }

    @Test
    void aUnitTripsAtOnceAndComesBackWithoutARamp() {
        start(280);
        desk.forecast("{'loadMw':280,'availableMw':{'A':" + step(300, 12, 0) + "}}", at("12:00"));
        assertThat(desk.solve().schedule().at("/powerMw/A/12").asDouble()).isZero();
        desk.forecast("{'loadMw':280}", at("14:00"));

        assertThat(desk.solve().schedule().at("/powerMw/A/14").asDouble()).isCloseTo(280, within(1e-4));
    }

    @Test
    void thePastKeepsTheUnitsAndCostsThatItRanWith() {
        start(50);
        desk.units(B.replace("'B'", "'C'"), at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.at("/powerMw/A/11").asDouble()).isCloseTo(50, within(1e-4));
        assertThat(served.at("/powerMw/A/12").asDouble()).isZero();
        assertThat(served.at("/powerMw/C/11").asDouble()).isZero();
        assertThat(served.at("/totals/cost").asDouble()).isCloseTo(12 * 50 * (10 + 50), within(0.01));
    }

    @Test
    void findingsCountTheWholeDayAndReadTheClock() {
        start(50);
        desk.forecast("{'loadMw':" + step(300, 23, 700) + "}", at("12:00"));
        JsonNode finding = desk.solve().schedule().at("/findings/0");

        assertThat(finding.path("period").asInt()).isEqualTo(23);
        assertThat(finding.path("message").asText()).contains("23:00").doesNotContain("period 12");
    }

    @Test
    void aNameThatReadsLikeAPeriodStaysAName() {
        desk.units(B + "," + B.replace("'B'", "'Period 2 CCGT'"), desk.now());
        desk.forecast("{'loadMw':400,'availableMw':{'Period 2 CCGT':" + step(300, 23, 0) + "}}", desk.now());

        assertThat(desk.solve().schedule().at("/findings/0/message").asText())
                .contains("Period 2 CCGT", "he period from 23:00")
                .doesNotContain("01:00");
    }

    @Test
    void aUnitComesDownAheadOfADeratingWheneverTheDayIsSolved() {
        desk.units(A.replace("'initialMw':50", "'initialMw':280") + "," + B, desk.now());
        desk.forecast("{'loadMw':280,'availableMw':{'A':" + step(300, 12, 100) + "}}", desk.now());
        desk.solve();

        for (String time : List.of("08:00", "11:00", "12:00")) {
            desk.request(at(time));
            JsonNode served = desk.solve().schedule();
            assertThat(served.path("status").asText()).isEqualTo("FEASIBLE");
            assertThat(Arrays.copyOfRange(values(served.at("/powerMw/A")), 10, 13))
                    .containsExactly(new double[] {160, 130, 100}, within(1e-4));
        }
    }

    @Test
    void aUnitThatAZoneCutsOffFromADeratingIsStillScheduled() {
        String zoned = A.replace("'initialMw':50", "'prohibitedZones':[{'fromMw':200,'toMw':260}]");
        desk.units(zoned + "," + B, desk.now());
        desk.forecast("{'loadMw':280}", desk.now());
        desk.solve();

        desk.forecast("{'loadMw':280,'availableMw':{'A':" + step(300, 15, 150) + "}}", at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.at("/findings/0/code").asText()).isEqualTo("RAMP_NOT_KEPT");
        assertThat(served.at("/findings/0/message").asText()).contains("280 MW", "12:00");
        assertThat(served.at("/powerMw/A/15").asDouble()).isCloseTo(150, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "195, -10"})
    void aFleetThatStartsOutsideItsLimitsKeepsHeadingForThem(double initialMwh, double fullMw) {
        desk.fleet(
                DATE,
                "{'id':'store','maxChargeMw':10,'maxDischargeMw':10,'minEnergyMwh':45,'maxEnergyMwh':150,"
                        + "'initialEnergyMwh':" + initialMwh + "}",
                desk.now());
        assertThat(start(50).path("findings")).isNotEmpty();

        desk.request(at("02:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.path("status").asText()).isEqualTo("FEASIBLE");
        assertThat(values(served.at("/fleetMw/store")))
                .startsWith(new double[] {fullMw, fullMw, fullMw, fullMw}, within(1e-5));
        assertThat(served.at("/fleetEnergyMwh/store/4").asDouble()).isBetween(45 - 1e-5, 150 + 1e-5);
        assertThat(served.findValuesAsText("code")).contains("FLEET_LIMIT_OUT_OF_REACH");
    }

    @Test
    void aShortfallThatHasPassedStaysInTheDay() {
        desk.units(A, desk.now());
        desk.forecast("{'loadMw':" + step(100, 1, 100) + "}", desk.now());
        desk.solve();
        desk.request(at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.path("status").asText()).isEqualTo("SHORTFALL");
        assertThat(served.at("/shortfall/powerMw/0").asDouble()).isCloseTo(20, within(1e-4));
        assertThat(served.at("/findings/0/period").asInt()).isZero();
    }

    @Test
    void telemetryMovesAFleetsLimitIntoReachAndItsCorrectionLasts() {
        desk.fleet(DATE, BATTERY + ",'finalEnergyMwh':100}", desk.now());
        start(50);
        desk.telemetry("20:00", "'fleetEnergyMwh':{'store':30}", at("20:00"));
        RevisionRecord revision = desk.solve();

        assertThat(revision.problem().at("/fleets/0/initialEnergyMwh").asDouble())
                .isEqualTo(30);
        assertThat(revision.problem().at("/fleets/0/finalEnergyMwh").asDouble()).isEqualTo(70);
        assertThat(revision.schedule().at("/findings/0/message").asText()).contains("100 MWh", "70 MWh", "23:00");
        desk.request(at("22:00"));
        assertThat(desk.solve().problem().at("/fleets/0/initialEnergyMwh").asDouble())
                .isCloseTo(50, within(1e-4));
    }

    @Test
    void aDayStartsFromTheEndOfTheDayBeforeAndFollowsIt() {
        desk.fleet(DATE, BATTERY + ",'finalEnergyMwh':140}", desk.now());
        start(200);
        desk.fleet(NEXT, BATTERY + "}", desk.now());
        desk.forecast(NEXT, "{'loadMw':200}", desk.now());
        RevisionRecord next = desk.solve(NEXT);
        assertThat(initialMw(next)).isGreaterThan(180);
        assertThat(next.problem().at("/fleets/0/initialEnergyMwh").asDouble()).isCloseTo(140, within(1e-5));

        desk.forecast("{'loadMw':" + step(200, 20, 130) + "}", at("12:00"));
        double end = desk.solve().schedule().at("/powerMw/A/23").asDouble();
        next = desk.solve(NEXT);

        assertThat(initialMw(next)).isEqualTo(end);
        assertThat(next.schedule().at("/triggers/0/input").asText()).isEqualTo("dayBefore");
    }

    @Test
    void aFleetThatCountsItsDailyChargeStartsEachDayAtZero() {
        String cars = "{'id':'cars','maxChargeMw':10,'maxDischargeMw':10,'finalEnergyMwh':40}";
        desk.fleet(DATE, cars, desk.now());
        start(50);
        desk.fleet(NEXT, cars, desk.now());
        desk.forecast(NEXT, "{'loadMw':50}", desk.now());

        assertThat(Arrays.stream(values(desk.solve(NEXT).schedule().at("/fleetMw/cars")))
                        .sum())
                .isCloseTo(40, within(1e-5));
    }

    @Test
    void scenariosShareTheFrozenPast() {
        start(50);
        desk.forecast(
                "{'loadMw':50,'scenarios':[{'probability':0.5,'loadMw':40},{'probability':0.5,'loadMw':70}]}",
                at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.at("/scenarios/1/powerMw/A/11")).isEqualTo(served.at("/powerMw/A/11"));
        assertThat(served.at("/totals/expectedCost").asDouble()).isCloseTo(10 * 12 * (50 + 55), within(0.01));
    }

    @Test
    void namesTheInputThatDoesNotFit() {
        desk.forecast("{'loadMw':[1,2,3]}", desk.now());
        desk.units(A, desk.now());

        assertThatThrownBy(desk::solve)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("forecast.loadMw", "24");
    }

    @Test
    void anySequenceOfWritesKeepsThePastAndItsTotals() {
        for (int seed = 0; seed < 10; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Desk log = new Desk();
            log.units(A + "," + B, log.now());
            log.fleet(DATE, BATTERY + ",'chargeEfficiency':0.9,'finalEnergyMwh':120}", log.now());
            log.forecast("{'loadMw':150}", log.now());
            JsonNode before = log.solve().schedule();
            for (int hour = random.nextInt(4); hour < 23; hour += random.nextInt(6)) {
                String time = "%02d:%02d".formatted(hour, 20 * random.nextInt(3));
                if (random.nextInt(4) == 0) {
                    log.fleet(
                            DATE,
                            BATTERY
                                    + ",'drivingMwh':%s,'finalEnergyMwh':%s}"
                                            .formatted(random.nextDouble(4), random.nextDouble(200)),
                            at(time));
                } else if (random.nextBoolean()) {
                    log.forecast(
                            "{'loadMw':" + step(150, random.nextInt(24), random.nextDouble(20, 400)) + "}", at(time));
                } else {
                    log.telemetry(
                            time,
                            "'powerMw':{'A':%s},'fleetEnergyMwh':{'store':%s}"
                                    .formatted(random.nextDouble(300), random.nextDouble(220)),
                            at(time));
                }
                JsonNode after = log.solve().schedule();
                int frozen = after.path("frozenPeriods").asInt();
                for (String row : List.of("/powerMw/A", "/powerMw/B", "/fleetMw/store", "/loadMw")) {
                    assertThat(Arrays.copyOf(values(after.at(row)), frozen))
                            .isEqualTo(Arrays.copyOf(values(before.at(row)), frozen));
                }
                double cost = 10 * Arrays.stream(values(after.at("/powerMw/A"))).sum()
                        + 50 * Arrays.stream(values(after.at("/powerMw/B"))).sum();
                assertThat(after.at("/totals/cost").asDouble())
                        .as("seed %d", seed)
                        .isCloseTo(cost, within(1e-6));
                before = after;
            }
        }
    }

    static double initialMw(RevisionRecord revision) {
        return revision.problem().at("/system/thermalUnits/0/initialMw").asDouble();
    }

    static int frozen(RevisionRecord revision) {
        return revision.schedule().path("frozenPeriods").asInt();
    }
}
