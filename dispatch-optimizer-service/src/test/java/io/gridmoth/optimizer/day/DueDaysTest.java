package io.gridmoth.optimizer.day;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.optimizer.Desk;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which days a write solves again. */
class DueDaysTest {
    private static final String UNITS = "{'id':'A','minMw':0,'maxMw':100,'cost':{'linear':20}},"
            + "{'id':'B','minMw':0,'maxMw':100,'cost':{'linear':60}}";
    private static final String BATTERY = "{'id':'battery','maxChargeMw':20,'maxDischargeMw':20,'minEnergyMwh':0,"
            + "'maxEnergyMwh':80,'chargeEfficiency':0.9,'initialEnergyMwh':40}";

    private final Desk desk = new Desk();

    private static LocalDate day(int number) {
        return DATE.plusDays(number);
    }

    private static Instant on(int day, String time) {
        return at(time).plus(Duration.ofDays(day));
    }

    private void days(int count, Instant asOf) {
        desk.units(UNITS, asOf);
        for (int k = 0; k < count; k++) {
            desk.fleet(day(k), BATTERY, asOf);
            desk.forecast(day(k), "{'loadMw':" + step(60, 18, 130) + "}", asOf);
        }
        assertThat(desk.settle()).hasSize(count);
    }

    private JsonNode served(int day) {
        return desk.revision(day(day)).schedule();
    }

    @Test
    void aWriteSolvesTheDayBeforeButNoEarlierOneAndLaterOnesOnlyIfTheirStartMoves() {
        days(7, desk.now());

        desk.forecast(day(3), "{'loadMw':" + step(61, 18, 130) + "}", desk.now());
        assertThat(desk.settle()).containsExactly(day(2), day(3));

        desk.forecast(day(3), "{'loadMw':" + step(130, 4, 60) + "}", desk.now());
        assertThat(desk.settle()).startsWith(day(2), day(3), day(4)).doesNotContain(day(1), day(6));
        assertThat(served(4).at("/triggers/0/input").asText()).isEqualTo("dayBefore");
    }

    @Test
    void aDayThatHasRunIsLeftAloneByTheNextDaysWrites() {
        days(2, on(-1, "12:00"));
        desk.forecast(day(1), "{'loadMw':130}", on(1, "10:00"));
        assertThat(desk.settle()).containsExactly(day(1));
        JsonNode status = DayStatus.of(desk.day());
        assertThat(status.path("inputs"))
                .hasToString(status.path("scheduledInputs").toString());

        desk.request(at("12:00"));
        desk.settle();
        desk.forecast(day(1), "{'loadMw':120}", desk.now());
        assertThat(desk.settle()).as("nor by a study of the next day").containsExactly(day(1));
    }

    @Test
    void aStudyKeepsTheEndFromWhichTheNextDayHasBegun() {
        days(2, desk.now());
        JsonNode before = served(0);

        desk.forecast(day(1), "{'loadMw':130}", on(1, "01:00"));

        assertThat(desk.settle()).containsExactly(day(0), day(1));
        assertThat(served(0).path("fleetMw")).isEqualTo(before.path("fleetMw"));
        assertThat(served(0).at("/inputs/next/forecast")).isEqualTo(served(1).at("/inputs/forecast"));
        assertThat(served(0).findValuesAsText("code")).containsExactly("NEXT_DAY_BEGUN");
    }

    @Test
    void anEarlyWriteForTomorrowDoesNotReopenToday() {
        days(2, desk.now());
        desk.request(at("12:00"));
        desk.settle();

        desk.forecast(day(1), "{'loadMw':130}", on(-1, "12:00"));
        desk.settle();

        assertThat(served(0).path("frozenPeriods").asInt()).isEqualTo(12);
    }

    @Test
    void aFleetThatIsPublishedAgainUnderItsVersionDoesNotConcernTheDayBefore() {
        days(2, desk.now());
        Entry fleet = desk.day(day(1)).fleets().get(0);

        desk.append(fleet.event().withVersion(fleet.version()));

        assertThat(desk.settle()).containsExactly(day(1));
    }

    @Test
    void aDayIsSolvedAloneAgainWhenTheNextLosesItsInputs() {
        days(2, desk.now());
        desk.erase(desk.day(day(1)).entries(Kind.FORECAST).get(0));

        desk.append(Event.of(new Key("a", day(1), Kind.FORECAST, "heat"), Desk.json("{'heatMw':0}"), desk.now()));
        desk.settle();

        assertThat(served(0).has("lookAhead")).isFalse();
        assertThat(desk.day(day(1)).state()).isEqualTo(Day.State.WAITING);
    }

    @Test
    void anUpgradeSolvesNoStoredDayAgain() {
        days(2, on(-1, "12:00"));
        Entry revision = desk.day().revision();
        long number = revision.version() + 1;
        desk.append(Event.of(RevisionRecord.uniqueKey("a", DATE, number), revision.tree(), on(-1, "12:00"))
                .withVersion(number)
                .withBasis(revision.event().basis().replaceAll("next\\w+=\\d+ ", "")));
        assertThat(desk.settle()).isEmpty();

        desk.forecast(day(1), "{'loadMw':130}", at("12:00"));
        assertThat(desk.settle()).containsExactly(day(0), day(1));
    }

    /** Equal prices leave ties everywhere, and a search that the clock stops never gives the same schedule twice. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "gadmfi"})
    void daysComeToRestInAnyOrderAndHandOnTheirEnergy(String algorithm) {
        Random random = new Random(1);
        desk.system(
                "{'system':{'thermalUnits':[" + UNITS.replace("60", "20") + "]}," + "'solver':{'algorithm':'"
                        + algorithm + "','timeLimitSeconds':0.04}}",
                desk.now());
        IntStream.range(0, 3).forEach(k -> desk.fleet(day(k), BATTERY, desk.now()));
        for (int written : List.of(2, 0, 1, 2)) {
            desk.forecast(day(written), "{'loadMw':" + (80 + random.nextInt(40)) + "}", desk.now());
            List<LocalDate> worked = desk.settle(days -> {
                Collections.shuffle(days, random);
                return days;
            });
            assertThat(Collections.frequency(worked, day(written - 1))).isLessThanOrEqualTo(1);
        }

        for (int k = 1; k < 3; k++) {
            assertThat(desk.revision(day(k))
                            .problem()
                            .at("/fleets/0/initialEnergyMwh")
                            .asDouble())
                    .isCloseTo(served(k - 1).at("/fleetEnergyMwh/battery/23").asDouble(), within(1e-6));
        }
    }
}
