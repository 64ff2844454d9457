package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.Desk.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.optimizer.Desk;
import io.gridmoth.optimizer.day.Day;
import io.gridmoth.solver.Solver;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a day does for the next one. */
class LookAheadTest {
    static final LocalDate NEXT = DATE.plusDays(1);
    static final String PLANT = "{'id':'plant','minMw':0,'maxMw':100,'cost':{'linear':20}}";
    static final String GAS = "{'id':'gas','minMw':0,'maxMw':500,'cost':{'linear':60}}";
    static final String COAL =
            "{'id':'coal','minMw':0,'maxMw':400,'cost':{'linear':20},'rampUpMwPerHour':30,'rampDownMwPerHour':30}";
    static final String BATTERY = "{'id':'battery','maxChargeMw':20,'maxDischargeMw':20,'minEnergyMwh':0,"
            + "'maxEnergyMwh':80,'chargeEfficiency':0.9,'initialEnergyMwh':80}";

    private final Desk desk = new Desk();

    private void days(String today, String tomorrow) {
        desk.forecast(today, desk.now());
        desk.settle();
        desk.forecast(NEXT, tomorrow, desk.now());
        desk.settle();
    }

    private void batteryOnBothDays(String today, String tomorrow) {
        desk.fleet(DATE, today, desk.now());
        desk.fleet(NEXT, tomorrow, desk.now());
    }

    private JsonNode served(LocalDate date) {
        return desk.revision(date).schedule();
    }

    private double number(LocalDate date, String pointer) {
        assertThat(served(date).at(pointer).isNumber()).as(pointer).isTrue();
        return served(date).at(pointer).asDouble();
    }

    private List<String> statuses() {
        return List.of(
                served(DATE).path("status").asText(),
                served(NEXT).path("status").asText());
    }

    private List<String> codes() {
        return served(DATE).path("findings").findValuesAsText("code");
    }

    @Test
    void aFullBatteryKeepsWhatTomorrowNeeds() {
        desk.units(PLANT, desk.now());
        batteryOnBothDays(BATTERY, BATTERY);
        days("{'loadMw':60}", "{'loadMw':" + step(110, 3, 60) + "}");

        assertThat(statuses()).containsOnly("FEASIBLE");
        double midnightMwh = number(DATE, "/fleetEnergyMwh/battery/23");
        assertThat(midnightMwh).isGreaterThan(30 - 1e-6);
        assertThat(desk.revision(DATE).problem().at("/fleets/0/finalEnergyMwh").asDouble())
                .isCloseTo(midnightMwh, within(1e-6));
        assertThat(desk.revision(NEXT)
                        .problem()
                        .at("/fleets/0/initialEnergyMwh")
                        .asDouble())
                .isEqualTo(midnightMwh);
        assertThat(served(DATE).at("/inputs/next/forecast"))
                .isEqualTo(served(NEXT).at("/inputs/forecast"));
        assertThat(served(DATE).at("/inputs/next/fleets"))
                .isEqualTo(served(NEXT).at("/inputs/fleets"));
        assertThat(served(DATE).at("/triggers/0/input").asText()).isEqualTo("dayAfter");
        assertThat(number(DATE, "/totals/gap")).isLessThan(1e-5);
    }

    @Test
    void coalComesDownBeforeMidnightAndItsCaseSaysSo() {
        desk.units(COAL + "," + GAS, desk.now());
        days("{'loadMw':300}", "{'loadMw':240}");

        assertThat(statuses()).containsOnly("FEASIBLE");
        assertThat(number(DATE, "/powerMw/coal/23")).isCloseTo(270, within(1e-4));
        double own = Solver.auto()
                .solve(CaseJson.read(desk.revision(DATE).problem()))
                .totals()
                .objective();
        assertThat(number(DATE, "/totals/lowerBound")).isLessThan(own + 1e-6).isCloseTo(own, within(1.0));
        assertThat(number(DATE, "/totals/objective")).isCloseTo(own, within(1.0));
        assertThat(number(DATE, "/lookAhead/objective"))
                .isCloseTo(own + number(NEXT, "/totals/objective"), within(1.0));
    }

    @Test
    void theBoundStaysTrueOfTheCaseWhereAUnitRisesForTomorrow() {
        desk.units(COAL + ",{'id':'cheap','minMw':0,'maxMw':100,'cost':{'linear':5}}", desk.now());
        days("{'loadMw':150}", "{'loadMw':220}");

        assertThat(number(DATE, "/powerMw/coal/23")).isCloseTo(90, within(1e-4));
        assertThat(number(DATE, "/totals/lowerBound")).isCloseTo(24 * (500 + 1000), within(0.1));
        assertThat(number(DATE, "/lookAhead/gap")).isLessThan(1e-5);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 10", "2.5, 30", "48, 30"})
    void looksAsFarAsTheSystemSays(double hours, double keptMwh) {
        desk.lookAhead(hours);
        desk.units(PLANT.replace("20}", "20,'quadratic':0.001}"), desk.now());
        batteryOnBothDays(BATTERY, BATTERY);
        days("{'loadMw':100}", "{'loadMw':" + step(110, 3, 60) + "}");

        assertThat(served(DATE).path("revision").asInt()).isEqualTo(hours == 0 ? 1 : 2);
        assertThat(served(DATE).path("inputs").has("next")).isEqualTo(hours > 0);
        assertThat(served(DATE).at("/lookAhead/hours").asDouble()).isEqualTo(Math.min(24, Math.ceil(hours)));
        assertThat(number(DATE, "/fleetEnergyMwh/battery/23")).isBetween(keptMwh - 1e-4, keptMwh * 1.5 + 1e-4);
    }

    @Test
    void aUnitThatTomorrowNeedsIsNotStoppedForTheNight() {
        String peak = "{'id':'peak','minMw':20,'maxMw':80,'cost':{'linear':50},"
                + "'commitment':{'minDownHours':8,'initiallyOn':true}}";
        desk.units(PLANT + "," + peak, desk.now());
        days("{'loadMw':" + step(150, 20, 60) + "}", "{'loadMw':150}");

        assertThat(statuses()).containsOnly("FEASIBLE");
        assertThat(Desk.digits(served(DATE).at("/on/peak"))).isEqualTo("1".repeat(24));
    }

    @Test
    void todayIsNotShedToHelpATomorrowThatFallsShort() {
        desk.units(COAL, desk.now());
        days("{'loadMw':300}", "{'loadMw':100}");

        assertThat(statuses()).containsExactly("FEASIBLE", "SHORTFALL");
        assertThat(served(DATE).at("/findings/0/message").asText()).contains("00:00 on " + NEXT);
        assertThat(served(DATE).path("marketMw")).isEmpty();
    }

    @Test
    void todayStillDoesWhatItCanForATomorrowThatFallsShort() {
        desk.units(COAL + "," + GAS.replace("500", "50"), desk.now());
        days("{'loadMw':300}", "{'loadMw':100}");

        assertThat(statuses()).containsExactly("FEASIBLE", "SHORTFALL");
        assertThat(number(DATE, "/powerMw/coal/23")).isCloseTo(250, within(1e-3));
        assertThat(codes()).containsExactly("NEXT_DAY_SHORT");
    }

    @Test
    void aDayThatFallsShortAnywayStillPreparesTheNext() {
        desk.units(COAL + "," + GAS, desk.now());
        days("{'loadMw':" + step(920, 1, 300) + "}", "{'loadMw':240}");

        assertThat(statuses()).containsExactly("SHORTFALL", "FEASIBLE");
        assertThat(served(DATE).at("/findings/0/period").asInt(-1)).isZero();
        assertThat(served(DATE).at("/totals/lowerBound").isNull()).isTrue();
    }

    @Test
    void tomorrowsFaultsCostTodayOnlyItsLookAhead() {
        desk.units(PLANT, desk.now());
        days("{'loadMw':60}", "{'loadMw':[1,2,3]}");

        assertThat(desk.day().state()).isEqualTo(Day.State.CURRENT);
        assertThat(desk.day(NEXT).state()).isEqualTo(Day.State.FAILED);
        assertThat(served(DATE).at("/findings/0/message").asText()).contains("not in view", "forecast.loadMw");
        assertThat(served(DATE).path("inputs").has("next")).isFalse();
    }

    @Test
    void aFinalEnergyHoldsAtTheEndOfItsOwnDay() {
        desk.units(PLANT, desk.now());
        batteryOnBothDays(
                BATTERY.replace("80}", "80,'finalEnergyMwh':15}"), BATTERY.replace("80}", "5,'finalEnergyMwh':70}"));
        days("{'loadMw':60}", "{'loadMw':60}");

        assertThat(number(DATE, "/fleetEnergyMwh/battery/23")).isCloseTo(15, within(1e-6));
        assertThat(Arrays.stream(values(served(NEXT).at("/fleetMw/battery"))).sum())
                .isCloseTo(55 / 0.9, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 24})
    void todayChargesForAFinalEnergyThatTomorrowCannotReachAlone(int hours) {
        desk.lookAhead(hours);
        desk.units(PLANT, desk.now());
        String slow = "{'id':'battery','maxChargeMw':1,'maxDischargeMw':5,'minEnergyMwh':0,'maxEnergyMwh':80,";
        batteryOnBothDays(slow + "'initialEnergyMwh':20}", slow + "'initialEnergyMwh':60,'finalEnergyMwh':60}");
        days("{'loadMw':60}", "{'loadMw':60}");

        assertThat(number(NEXT, "/fleetEnergyMwh/battery/23")).isCloseTo(60, within(1e-5));
    }

    @Test
    void assetsOfOneDayStayInIt() {
        desk.units(PLANT, desk.now());
        desk.fleet(DATE, BATTERY, desk.now());
        desk.fleet(NEXT, BATTERY.replace("battery", "other"), desk.now());
        days(
                "{'loadMw':60,'renewables':[{'id':'sun','availableMw':5}]}",
                "{'loadMw':60,'renewables':[{'id':'wind','availableMw':9}],'markets':[{'id':'m','pricePerMwh':1}]}");

        assertThat(served(DATE).path("powerMw").fieldNames()).toIterable().containsExactly("plant", "sun");
        assertThat(served(DATE).path("fleetMw").fieldNames()).toIterable().containsExactly("battery");
        assertThat(number(DATE, "/totals/cost")).isCloseTo(20 * (24 * 55 - 80), within(0.01));
        assertThat(served(DATE).path("inputs").has("next")).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"2026-03-28, 60, 23", "2026-10-24, 60, 24", "2026-10-25, 5, 24"})
    void clockChangesAndShortPeriodsFit(LocalDate date, int minutes, double hours) {
        desk.system(
                "{'system':{'timeZone':'Europe/Amsterdam','periodMinutes':" + minutes + ",'thermalUnits':[" + COAL + ","
                        + GAS + "]}}",
                desk.now());
        desk.forecast(date, "{'loadMw':300}", desk.now());
        desk.forecast(date.plusDays(1), "{'loadMw':240}", desk.now());
        desk.settle();

        double[] coalMw = values(served(date).at("/powerMw/coal"));
        assertThat(coalMw[coalMw.length - 1]).isCloseTo(240 + minutes / 2.0, within(1e-3));
        assertThat(number(date, "/lookAhead/hours")).isEqualTo(hours);
    }

    @Test
    void frozenPeriodsStayWhileTheRestPreparesTomorrow() {
        desk.units(COAL + "," + GAS, desk.now());
        desk.forecast("{'loadMw':300}", desk.now());
        desk.settle();
        desk.forecast(NEXT, "{'loadMw':180}", at("20:30"));
        desk.settle();

        RevisionRecord today = desk.revision(DATE);
        assertThat(today.schedule().path("frozenPeriods").asInt()).isEqualTo(21);
        assertThat(Arrays.copyOfRange(values(today.schedule().at("/powerMw/coal")), 20, 24))
                .containsExactly(new double[] {300, 270, 240, 210}, within(1e-4));
        assertThat(today.withLookAhead().dispatch().powerMw().get("coal").at(24))
                .isCloseTo(180, within(1e-4));
        assertThat(number(DATE, "/totals/cost")).isCloseTo(20 * 24 * 300 + 40 * 180, within(0.1));
    }

    @Test
    void scenariosAreTheDaysOwnAndEndWithItsEnergy() {
        desk.units(PLANT, desk.now());
        batteryOnBothDays(BATTERY, BATTERY);
        days(
                "{'loadMw':60,'scenarios':[{'probability':1,'loadMw':70}]}",
                "{'loadMw':" + step(110, 3, 60) + ",'scenarios':[{'probability':1,'loadMw':10}]}");

        assertThat(statuses()).containsOnly("FEASIBLE");
        assertThat(served(DATE).at("/scenarios/0/powerMw/plant")).hasSize(24);
        assertThat(number(DATE, "/totals/expectedCost"))
                .isCloseTo(number(DATE, "/totals/cost") + 20 * 240, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"90, true", "900, false"})
    void aPapersAlgorithmLooksAheadUnlessTomorrowCannotBeMet(int tomorrowMw, boolean inView) {
        desk.system(
                "{'system':{'thermalUnits':[" + PLANT + "," + GAS + "]},"
                        + "'solver':{'algorithm':'gadmfi','timeLimitSeconds':0.15}}",
                desk.now());
        days("{'loadMw':150}", "{'loadMw':" + tomorrowMw + "}");

        assertThat(desk.day().state()).isEqualTo(Day.State.CURRENT);
        assertThat(served(DATE).has("lookAhead")).isEqualTo(inView);
        assertThat(codes().contains("NEXT_DAY_UNUSED")).isEqualTo(!inView);
    }
}
