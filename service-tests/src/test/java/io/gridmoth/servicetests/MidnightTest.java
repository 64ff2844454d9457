package io.gridmoth.servicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.formats.vehicles.OcppRequest;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Vehicles that stay past midnight, or come when their period has begun. */
class MidnightTest {
    static final LocalDate TODAY = LocalDate.parse("2027-01-10");
    static final LocalDate TOMORROW = TODAY.plusDays(1);
    static final Offset<Double> CLOSE = within(5e-3);
    static final String DEPOT = "{'system':{}}";

    private static final String TWO_UNITS = """
            {'system':{'thermalUnits':[{'id':'cheap','minMw':0,'maxMw':2,'cost':{'linear':50}},
                                       {'id':'dear','minMw':0,'maxMw':5,'cost':{'linear':300}}]}}""";
    private static final Session NIGHT = Session.charging("car", at(TODAY, "18:00"), at(TOMORROW, "07:00"), 20, 10);

    static Instant at(LocalDate date, String time) {
        return date.atTime(LocalTime.parse(time)).toInstant(ZoneOffset.UTC);
    }

    static Site open(String system) {
        return new Site(at(TODAY.minusDays(1), "12:00"), system);
    }

    private static void load(Site site, LocalDate date, IntToDoubleFunction mw) {
        site.forecast(date, "{'loadMw':" + site.series(date, mw) + "}");
    }

    @ParameterizedTest
    @CsvSource({"0, 12, 0, 2027-01-09", "17, 21, 5, 2027-01-09", "0, 12, 0, 2028-01-01", "17, 21, 5, 2028-01-01"})
    void aCarTakesTheCheapHoursOfItsWholeStay(int dearFrom, int dearTo, double saving, LocalDate now) {
        Site site = new Site(at(now, "12:00"), TWO_UNITS);
        List.of(TODAY, TOMORROW).forEach(date -> load(site, date, t -> t >= dearFrom && t < dearTo ? 3 : 1));
        site.post(NIGHT);
        site.settle();

        List<ChargingPlan.Account> accounts = List.of(
                site.plan(TODAY, "car").account(), site.plan(TOMORROW, "car").account());
        assertThat(accounts.get(0).cost() + accounts.get(1).cost()).isCloseTo(1, CLOSE);
        assertThat(accounts.get(0).saving() + accounts.get(1).saving()).isCloseTo(saving, CLOSE);
        assertThat(site.schedule(TODAY).at("/savings/cost").asDouble()
                        + site.schedule(TOMORROW).at("/savings/cost").asDouble())
                .isCloseTo(saving, CLOSE);
        List.of(TODAY, TOMORROW).forEach(site::verify);
    }

    @Test
    void carsChargeTonightIfTomorrowHasNoRoom() {
        Site site = open("{'system':{'thermalUnits':[{'id':'G','minMw':0,'maxMw':1.2,'cost':{'linear':50}}]}}");
        load(site, TODAY, t -> 0.2);
        load(site, TOMORROW, t -> t < 7 ? 1 : 0.2);
        site.post(IntStream.range(0, 50)
                .mapToObj(i -> Session.charging("c" + i, NIGHT.arrival(), NIGHT.departure(), 40, 11))
                .toArray(Session[]::new));
        site.settle();

        assertThat(List.of(site.schedule(TODAY), site.schedule(TOMORROW)))
                .allMatch(schedule -> schedule.path("status").asText().equals("FEASIBLE"));
        assertThat(site.kwh(TODAY, "c7") + site.kwh(TOMORROW, "c7")).isCloseTo(40, CLOSE);
    }

    @Test
    void aCarThatIsPostedInTheLastPeriodChargesInIt() {
        Site site = open(DEPOT);
        List.of(TODAY, TOMORROW).forEach(date -> site.prices(date, t -> 100 - t));
        site.settle();
        site.clock.set(at(TODAY, "23:10"));
        site.post(Session.charging("late", at(TODAY, "23:10"), at(TOMORROW, "02:00"), 30, 11));
        site.settle();

        assertThat(site.kwh(TODAY, "late") + site.kwh(TOMORROW, "late")).isCloseTo(30, CLOSE);
        assertThat(site.plan(TOMORROW, "late").shortKwh()).isZero();
        List.of(TODAY, TOMORROW).forEach(site::verify);
    }

    @Test
    void aCarThatComesAndGoesInTheLastPeriodGetsAPlanThoughNothingIsLeftToSolve() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> 100);
        site.post(Session.charging("early", at(TODAY, "08:00"), at(TODAY, "10:00"), 5, 11));
        site.settle();
        site.clock.set(at(TODAY, "23:10"));
        site.post(Session.charging("late", at(TODAY, "23:10"), at(TODAY, "23:50"), 30, 50));
        site.settle();

        assertThat(site.kwh(TODAY, "late")).isCloseTo(30, CLOSE);
        assertThat(site.kwh(TODAY, "early")).isCloseTo(5, CLOSE);
        site.verify(TODAY);
    }

    @Test
    void thePageSaysByHowMuchALateCarExceedsTheFrozenSchedule() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> 100);
        site.settle();
        site.clock.set(at(TODAY, "12:05"));
        site.post(Session.charging("fast", at(TODAY, "12:05"), at(TODAY, "12:55"), 30, 50));
        site.settle();

        JsonNode page = site.page(TODAY, Map.of());
        assertThat(page.at("/plans/0/kw/12").asDouble()).isCloseTo(30, CLOSE);
        assertThat(page.at("/excessKw/12").asDouble()).isCloseTo(30, CLOSE);
        assertThat(page.at("/warnings/0").asText()).contains("30 kWh");
        assertThat(site.schedule(TODAY).at("/fleetMw/cars/12").asDouble()).isZero();
        assertThat(site.profile(TODAY, "fast", Map.of("ocpp", "1.6"))
                        .payload()
                        .findValue("limit")
                        .asDouble())
                .isGreaterThanOrEqualTo(36_000);
    }

    @Test
    void withoutTomorrowsPricesTheNightIsPlannedAtTodaysAndTheProfileCoversIt() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> t == 3 || t == 4 ? 10 : 100);
        site.settle();
        site.clock.set(NIGHT.arrival());
        site.post(NIGHT);
        site.settle();
        OcppRequest evening = site.profile(TODAY, "car", Map.of("ocpp", "1.6"));

        assertThat(site.plan(TODAY, "car").kw(24 + 3)).isCloseTo(10, CLOSE);
        assertThat(site.page(TODAY, Map.of()).at("/warnings/0").asText()).contains("as if its prices");
        assertThat(evening.payload().findValue("duration").asInt()).isEqualTo(13 * 3600);

        site.clock.set(at(TODAY, "19:30"));
        site.prices(TOMORROW, t -> t == 0 ? 50 : 200);
        site.settle();
        OcppRequest later = site.profile(TODAY, "car", Map.of("ocpp", "1.6"));

        assertThat(site.kwh(TODAY, "car")).isCloseTo(10, CLOSE);
        assertThat(site.plan(TOMORROW, "car").kw(0)).isCloseTo(10, CLOSE);
        assertThat(later.payload().findValue("duration").asInt()).isEqualTo(6 * 3600);
        assertThat(later.payload().findValue("chargingProfileId"))
                .isEqualTo(evening.payload().findValue("chargingProfileId"));
    }

    @Test
    void tomorrowsCarsReachTodaysFleetButNotItsVersion() {
        Site site = open(DEPOT);
        site.settings("{'connectionKw':10}");
        site.prices(TODAY, t -> 100);
        site.prices(TOMORROW, t -> 10);
        long first = site.post(NIGHT);
        site.settle();
        assertThat(site.kwh(TODAY, "car")).isCloseTo(0, CLOSE);

        long second = site.post(Session.charging("early", at(TOMORROW, "00:00"), at(TOMORROW, "07:00"), 65, 10));
        site.settle();

        assertThat(site.kwh(TODAY, "car")).isCloseTo(15, CLOSE);
        assertThat(site.kwh(TOMORROW, "early")).isCloseTo(65, CLOSE);
        assertThat(site.schedule(TODAY).at("/inputs/fleets/cars").asLong()).isEqualTo(first);
        assertThat(site.schedule(TODAY).at("/inputs/next/fleets/cars").asLong()).isEqualTo(second);
    }

    @Test
    void withoutALookAheadTodayTakesOnlyWhatTomorrowCannotGive() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> 10);
        site.prices(TOMORROW, t -> 100);
        site.post(NIGHT);
        site.settle();
        assertThat(site.kwh(TODAY, "car")).isCloseTo(20, CLOSE);

        site.system("{'system':{},'solver':{'lookAheadHours':0}}");
        site.settle();

        assertThat(site.kwh(TODAY, "car")).isCloseTo(0, CLOSE);
        assertThat(site.kwh(TOMORROW, "car")).isCloseTo(20, CLOSE);
    }

    @Test
    void afterMidnightNoWriteChangesWhatTheCarsTookInTheEvening() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> t == 20 ? 10 : 100);
        site.prices(TOMORROW, t -> t == 5 ? 20 : 100);
        site.post(NIGHT);
        site.settle();
        Entry evening = site.log.get(Site.key(TODAY));

        site.clock.set(at(TOMORROW, "01:30"));
        site.post(Session.charging("other", at(TOMORROW, "02:00"), at(TOMORROW, "07:00"), 5, 10));
        site.settings("{'connectionKw':100}");
        site.prices(TOMORROW, t -> t == 5 || t == 6 ? 1 : 100);
        site.settle();
        assertThat(site.log.get(Site.key(TODAY))).isSameAs(evening);

        site.prices(TODAY, t -> 500);
        site.settle();

        assertThat(site.kwh(TODAY, "car")).isCloseTo(10, CLOSE);
        assertThat(site.kwh(TOMORROW, "car")).isCloseTo(10, CLOSE);
        List.of(TODAY, TOMORROW).forEach(site::verify);
    }

    @Test
    void writesEitherSideOfMidnightDoNotTurnTheDayIntoAStudy() {
        Site site = open(DEPOT);
        List.of(TODAY, TOMORROW).forEach(date -> site.prices(date, t -> 100 + t));
        site.post(NIGHT);
        site.settle();

        site.clock.set(at(TODAY, "23:59:59.999"));
        site.post(Session.charging("a", at(TODAY, "23:59"), at(TOMORROW, "07:00"), 5, 10));
        site.clock.set(at(TOMORROW, "00:00:00.001"));
        site.post(Session.charging("b", at(TODAY, "23:59"), at(TOMORROW, "07:00"), 5, 10));
        site.settle();

        assertThat(site.schedule(TODAY).path("frozenPeriods").asInt()).isEqualTo(24);
    }

    @Test
    void aDayThatExpiresLeavesTheNextOnesPlansAlone() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> 10);
        site.prices(TOMORROW, t -> 100);
        site.post(NIGHT);
        site.settle();

        site.clock.set(at(TODAY.plusDays(30), "12:00"));
        site.log.entries(Site.SYSTEM, TODAY).forEach(site.log::erase);
        site.settle();

        assertThat(site.kwh(TOMORROW, "car")).isCloseTo(0, CLOSE);
    }

    @Test
    void aFleetThatAUserStatesForTomorrowIsNotReplacedByTonightsCars() {
        Site site = open(DEPOT);
        List.of(TODAY, TOMORROW).forEach(date -> site.prices(date, t -> 100 + t));
        site.post(NIGHT);
        site.settle();

        long stated = site.write(Site.key(TOMORROW), Site.json("{'fleet':{'id':'cars','maxChargeMw':1}}"));
        site.settle();

        assertThat(site.schedule(TODAY).at("/inputs/next/fleets/cars").asLong()).isEqualTo(stated);
        assertThat(site.plan(TODAY, "car").endPeriod()).isEqualTo(24);
        site.verify(TODAY);
    }
}
