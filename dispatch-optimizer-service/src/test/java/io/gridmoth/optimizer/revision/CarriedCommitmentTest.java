package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.json;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.Desk.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Event;
import io.gridmoth.model.Fault;
import io.gridmoth.optimizer.Desk;
import io.gridmoth.optimizer.day.DayInputChecks;
import io.gridmoth.optimizer.day.Telemetry;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarriedCommitmentTest {
    private static final LocalDate NEXT = DATE.plusDays(1);
    private static final String BASE = "{'id':'base','minMw':0,'maxMw':100,'cost':{'linear':10}}";
    private static final String SPARE = "{'id':'spare','minMw':0,'maxMw':100,'cost':{'linear':500}}";
    private static final String PEAK = "{'id':'peak','minMw':20,'maxMw':80,'cost':{'linear':50}%s}";
    private static final String RULES = "'minUpHours':4,'minDownHours':3,'initiallyOn':false,"
            + "'startCosts':[{'cost':100},{'offHours':30,'cost':900}]";

    private final Desk desk = new Desk();

    private void units(String commitment, Instant asOf) {
        String rules = commitment == null ? "" : ",'commitment':{" + commitment + "}";
        desk.units(PEAK.formatted(rules) + "," + BASE + "," + SPARE, asOf);
    }

    /** A load that needs the unit peak from one hour up to another. */
    private static String load(int from, int to) {
        return "'loadMw':"
                + IntStream.range(0, 24)
                        .mapToObj(t -> t >= from && t < to ? 150 : 80)
                        .toList();
    }

    private static String on(int from, int to) {
        return "0".repeat(from) + "1".repeat(to - from) + "0".repeat(24 - to);
    }

    private static String on(RevisionRecord revision) {
        return Desk.digits(revision.schedule().at("/on/peak"));
    }

    private static JsonNode state(RevisionRecord revision) {
        return ((ObjectNode) revision.problem()
                        .at("/system/thermalUnits/0/commitment")
                        .deepCopy())
                .retain("initiallyOn", "initialHours");
    }

    private static void assertState(RevisionRecord revision, boolean on, double hours) {
        assertThat(state(revision).path("initiallyOn").asText()).isEqualTo(Boolean.toString(on));
        assertThat(state(revision).path("initialHours").asDouble(Double.POSITIVE_INFINITY))
                .isEqualTo(hours);
    }

    private RevisionRecord start(String commitment, String forecast) {
        units(commitment, desk.now());
        desk.forecast("{" + forecast + "}", desk.now());
        return desk.solve();
    }

    @Test
    void aRunThatHasBegunLastsItsMinimumAndItsStartStaysInTheTotals() {
        assertThat(on(start(RULES, load(10, 18)))).isEqualTo(on(10, 18));

        desk.forecast("{'loadMw':80}", at("12:00"));
        RevisionRecord revision = desk.solve();

        assertState(revision, true, 2);
        assertThat(on(revision)).isEqualTo(on(10, 14));
        JsonNode served = revision.schedule();
        assertThat(Desk.digits(served.at("/starts/peak"))).isEqualTo(on(10, 11));
        assertThat(served.at("/totals/startCost").asDouble()).isEqualTo(900);
        assertThat(served.at("/startCostByPeriod/10").asDouble()).isEqualTo(900);
        double cost = 900 + 20 * 800 + 2 * (1000 + 2500) + 2 * (600 + 1000);
        assertThat(served.at("/totals/cost").asDouble()).isCloseTo(cost, within(0.01));
        assertThat(served.at("/totals/lowerBound").asDouble()).isBetween(0.99 * cost, cost + 0.01);
        assertThat(served.at("/changes/switchedUnits").asInt()).isEqualTo(1);

        desk.forecast("{" + load(16, 22) + "}", at("15:00"));
        revision = desk.solve();
        assertState(revision, false, 1);
        assertThat(on(revision)).isEqualTo("000000000011110001111100");
    }

    @Test
    void aRestThatHasBegunLastsItsMinimumThroughSeveralRevisions() {
        start(RULES, load(6, 11));
        desk.request(at("12:00"));
        desk.solve();

        desk.forecast("{" + load(13, 20) + "}", at("13:00"));
        RevisionRecord revision = desk.solve();

        assertState(revision, false, 2);
        assertThat(on(revision)).isEqualTo("000000111110001111110000");
        assertThat(revision.schedule().at("/totals/startCost").asDouble()).isEqualTo(900 + 100);
    }

    @Test
    void aRunGoesOnPastMidnightAndFollowsTheDayBefore() {
        desk.lookAhead(0);
        start(RULES, load(23, 24));
        desk.forecast(NEXT, "{'loadMw':80}", desk.now());
        assertThat(on(desk.solve(NEXT))).isEqualTo(on(0, 3));

        desk.forecast("{" + load(22, 24) + "}", at("12:00"));
        desk.solve();
        RevisionRecord next = desk.solve(NEXT);

        assertState(next, true, 2);
        assertThat(on(next)).isEqualTo(on(0, 2));
        assertThat(next.schedule().path("starts")).isEmpty();
    }

    @Test
    void hoursReachBackOverSeveralDays() {
        start(RULES, load(14, 20));
        desk.forecast(NEXT, "{'loadMw':80}", desk.now());
        desk.solve(NEXT);
        desk.forecast(NEXT.plusDays(1), "{" + load(10, 16) + "}", desk.now());

        RevisionRecord third = desk.solve(NEXT.plusDays(1));

        assertState(third, false, 28);
        assertThat(third.schedule().at("/totals/startCost").asDouble()).isEqualTo(900);
    }

    @Test
    void reserveInTheLastFrozenPeriodCountsAgainstTheStop() {
        String rules = "'stopMw':60,'initiallyOn':true";
        desk.units(PEAK.formatted(",'commitment':{" + rules + "}") + "," + BASE, desk.now());
        desk.forecast("{'loadMw':150,'reserveMw':25}", desk.now());
        desk.solve();

        desk.forecast("{'loadMw':80}", at("12:00"));
        RevisionRecord revision = desk.solve();

        assertThat(ReviserTest.initialMw(revision)).isLessThan(60);
        assertThat(on(revision)).isEqualTo(on(0, 13));
        assertThat(values(revision.schedule().path("reserveRequiredMw")))
                .endsWith(25, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void anOutageForcesAStopAndCountsAsRest() {
        start(RULES, load(10, 22));

        desk.forecast("{" + load(10, 22) + ",'availableMw':{'peak':0}}", at("11:00"));
        assertThat(on(desk.solve())).isEqualTo(on(10, 11));

        desk.forecast("{" + load(10, 22) + "}", at("13:00"));
        RevisionRecord back = desk.solve();
        assertState(back, false, 2);
        assertThat(on(back)).isEqualTo("000000000010001111111100");
    }

    @Test
    void aUnitThatGainsItsCommitmentHasBeenOnSinceItsOutageAndOneThatLosesItHasNoRow() {
        start(null, "'loadMw':80,'availableMw':{'peak':" + step(0, 9, 80) + "}");
        desk.request(at("10:00"));
        desk.solve();

        units(RULES, at("11:00"));
        RevisionRecord gained = desk.solve();
        assertState(gained, true, 2);
        assertThat(on(gained)).isEqualTo(on(9, 13));

        units(null, at("15:00"));
        JsonNode lost = desk.solve().schedule();
        assertThat(lost.path("on").has("peak")).isFalse();
        assertThat(lost.at("/powerMw/peak/15").asDouble()).isCloseTo(20, within(1e-4));
    }

    @Test
    void aRevisionOfTheFirstReleaseGivesTheStatesThatItsOutputShows() {
        start(null, "'loadMw':80,'availableMw':{'peak':" + step(0, 21, 80) + "}");
        desk.request(at("22:00"));
        RevisionRecord stored = desk.solve();
        ((ObjectNode) stored.schedule()).remove(List.of("reserveRequiredMw", "starts", "startCostByPeriod"));
        ((ObjectNode) stored.carry()).remove(List.of("start", "pastStartCost"));
        ((ObjectNode) stored.carry().path("end")).remove("units");
        Event event = desk.day().revision().event();
        desk.append(Event.of(event.key(), stored.write(), event.asOf())
                .withVersion(2)
                .withBasis(event.basis()));

        units(RULES, at("23:00"));
        desk.forecast(NEXT, "{'loadMw':80}", desk.now());

        assertState(desk.solve(NEXT), true, 3);
        RevisionRecord today = desk.solve();
        assertState(today, true, 2);
        assertThat(on(today)).isEqualTo(on(21, 24));
    }

    @Test
    void reserveThatWasLackingKeepsTheDayShort() {
        start(RULES, "'loadMw':80,'reserveMw':" + step(500, 1, 0));

        desk.request(at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.path("status").asText()).isEqualTo("SHORTFALL");
        assertThat(served.at("/shortfall/reserveMw/0").asDouble()).isCloseTo(300, within(1e-4));
        assertThat(served.path("reservePricePerMwh")).hasSize(24);
        assertThat(served.at("/totals/lowerBound").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                // A trip, by the output, with a meter's noise, and by the breaker.
                "14:30 | 'powerMw':{'peak':0} | false | 0.5",
                "14:30 | 'powerMw':{'peak':0.1} | false | 0.5",
                "14:30 | 'on':{'peak':false} | false | 0.5",
                "14:30 | 'powerMw':{'peak':0},'on':{'peak':true} | true | 5",
                "14:30 | 'powerMw':{'peak':12} | true | 5",
                // A start and a stop that are late.
                "10:15 | 'powerMw':{'peak':0} | false | 16",
                "18:15 | 'powerMw':{'peak':20} | true | 9",
                // A start that nobody planned.
                "05:45 | 'on':{'peak':true} | true | 0.25"
            })
    void telemetrySetsTheStateAndItsHours(String time, String tables, boolean on, double hours) {
        start(RULES + ",'initialHours':5", load(10, 18));

        desk.telemetry(time, tables, at(time));
        assertState(desk.solve(), on, hours);

        desk.request(at(time).plusSeconds(60));
        assertState(desk.solve(), on, hours);
    }

    @Test
    void aUnitThatTrippedRestsForItsMinimumAndPaysToStartAgain() {
        start(RULES, load(10, 23));
        desk.telemetry("11:30", "'powerMw':{'peak':0}", at("11:30"));
        desk.solve();

        desk.request(at("14:00"));
        RevisionRecord revision = desk.solve();

        assertState(revision, false, 2.5);
        assertThat(on(revision)).isEqualTo("000000000011000111111110");
        assertThat(revision.schedule().at("/totals/startCost").asDouble()).isEqualTo(900 + 100);
    }

    @ParameterizedTest
    @CsvSource({"09:55, 20, 9", "10:15, 0, 11"})
    void aStartThatIsEarlyOrLateIsPaidForOnce(String time, double mw, int period) {
        start(RULES, load(10, 18));

        desk.telemetry(time, "'powerMw':{'peak':" + mw + "}", at(time));
        desk.solve();
        desk.request(at("13:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(Desk.digits(served.at("/starts/peak"))).isEqualTo(on(period, period + 1));
        assertThat(served.at("/totals/startCost").asDouble()).isEqualTo(900);
        assertThat(Arrays.stream(values(served.path("startCostByPeriod"))).sum())
                .isEqualTo(900);
    }

    @ParameterizedTest
    @CsvSource({"0, 20, 1800, 900", "1800, 20, 1800, 900", "600, 0, 600, 0"})
    void aStartThatIsMeasuredInTheLastPeriodIsPaidForOnce(int measured, double mw, int asOf, double cost) {
        desk.lookAhead(0);
        start(RULES, mw > 0 ? "'loadMw':80" : load(23, 24));
        desk.forecast(NEXT, "{'loadMw':80}", desk.now());
        desk.settle();
        double runningCost = cost(DATE, "cost") - cost(DATE, "startCost");

        Instant lastPeriod = at("23:30");
        for (int repeat = 0; repeat < 2; repeat++) {
            desk.telemetry(
                    lastPeriod.plusSeconds(measured - repeat),
                    "'powerMw':{'peak':" + mw + "}",
                    lastPeriod.plusSeconds(asOf));
            desk.settle();
        }

        assertThat(cost(DATE, "startCost") + cost(NEXT, "startCost")).isEqualTo(cost);
        assertThat(cost(DATE, "cost")).isCloseTo(runningCost + cost, within(1e-6));
        assertThat(on(desk.revision(NEXT)).charAt(0)).isEqualTo(mw > 0 ? '1' : '0');
    }

    private double cost(LocalDate date, String total) {
        return desk.revision(date).schedule().path("totals").path(total).asDouble();
    }

    @Test
    void aDelayedReadingFromBeforeAStartDoesNotUndoIt() {
        start(RULES, load(10, 18));

        desk.telemetry("09:30", "'powerMw':{'peak':0}", at("12:00"));

        assertState(desk.solve(), true, 2);
    }

    @Test
    void aStateThatIsUnknownOrContradictsTheOutputIsNamed() {
        start(RULES, load(10, 18));
        String reading = "{'at':'2020-07-06T12:00:00Z','powerMw':{'peak':50},'on':%s}";

        assertThat(DayInputChecks.of(Telemetry.read(json(reading.formatted("{'peak':false,'bsae':true}"))), desk.day()))
                .extracting(Fault::place)
                .containsExactly("on.bsae", "on.peak");
        assertThatThrownBy(() -> Telemetry.read(json(reading.formatted("{'peak':'off'}"))))
                .hasMessageContainingAll("on.peak", "true or false");
    }

    @Test
    void aMustRunForAnUnknownUnitFailsTheDayByName() {
        desk.forecast("{'loadMw':80,'mustRun':{'paek':1}}", desk.now());
        units(RULES, desk.now());

        assertThatThrownBy(desk::solve).hasMessageContainingAll("forecast.mustRun.paek", "peak");
    }
}
