package io.gridmoth.servicetests;

import static io.gridmoth.servicetests.MidnightTest.CLOSE;
import static io.gridmoth.servicetests.MidnightTest.DEPOT;
import static io.gridmoth.servicetests.MidnightTest.TODAY;
import static io.gridmoth.servicetests.MidnightTest.TOMORROW;
import static io.gridmoth.servicetests.MidnightTest.at;
import static io.gridmoth.servicetests.MidnightTest.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.log.Event;
import io.gridmoth.formats.json.Json;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.Session;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fleet's settings, readings and searches. */
class DepotTest {
    private static Session car(String id, String arrives, String leaves, double kwh) {
        return Session.charging(id, at(TODAY, arrives), at(TODAY, leaves), kwh, 11);
    }

    private static Session withBattery(Session car, double dischargeKw) {
        return new Session(
                car.id(), car.arrival(), car.departure(), car.energyKwh(), 11, dischargeKw, 70.0, 30.0, 10, 1, 1);
    }

    private static List<String> texts(JsonNode list, String field) {
        return list.valueStream().map(row -> row.path(field).asText()).toList();
    }

    private static Site depot(Session... cars) {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> 100 + t);
        site.post(cars);
        site.settle();
        return site;
    }

    @ParameterizedTest
    @CsvSource({"10, 1", "1000, 0.01"})
    void carsGiveWayToAConnectionLimitOrToTheSupplyAndTheirPlansSaySo(double connectionKw, double supplyMw) {
        Site site = open(DEPOT);
        site.forecast(
                TODAY,
                "{'loadMw':%s,'markets':[{'id':'grid','pricePerMwh':80,'maxBuyMw':%s}]}"
                        .formatted(site.series(TODAY, t -> 0), supplyMw));
        site.post(car("a", "08:00", "11:00", 20), car("b", "08:00", "11:00", 20), car("c", "14:00", "18:00", 20));
        site.settle();
        long version = site.settings("{'connectionKw':" + connectionKw + "}");
        site.settle();

        JsonNode schedule = site.schedule(TODAY);
        assertThat(schedule.path("status").asText()).isEqualTo("FEASIBLE");
        assertThat(schedule.at("/inputs/fleets/cars").asLong()).isEqualTo(version);
        assertThat(texts(schedule.path("findings"), "code")).contains("CHARGING_REDUCED");
        assertThat(site.plan(TODAY, "a").shortKwh()).isCloseTo(5, CLOSE);
        assertThat(site.plan(TODAY, "b").shortKwh()).isCloseTo(5, CLOSE);
        assertThat(texts(site.sessionPage(null, Map.of("short", "true")).path("sessions"), "id"))
                .containsExactly("a", "b");
        assertThat(texts(site.page(TODAY, Map.of("short", "false")).path("plans"), "session"))
                .containsExactly("c");
        site.verify(TODAY);
    }

    @Test
    void aCarDischargesOnlyWhereThatPaysForTheWear() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> t == 9 ? 150 : 100);
        site.post(withBattery(car("v", "08:00", "18:00", 5), 11));
        site.settle();
        assertThat(site.plan(TODAY, "v").kw(9)).isCloseTo(-11, CLOSE);

        site.settings("{'dischargeCostPerMwh':60}");
        site.settle();

        assertThat(site.plan(TODAY, "v").discharges()).isFalse();
    }

    @Test
    void partsOfTheSettingsAddUpUntilTheWholeIsReplaced() {
        Site site = open(DEPOT);
        long first = site.settings("{'connectionKw':50,'phases':1}");
        assertThat(site.settings("{'phases':1,'connectionKw':50}")).isEqualTo(first);

        site.settings.change(Site.SYSTEM, Site.FLEET, (ObjectNode) Site.json("{'bus':'n'}"), site.clock.instant());
        assertThat(site.settings.get(Site.SYSTEM, Site.FLEET).settings().json())
                .isEqualTo(Site.json("{'connectionKw':50.0,'dischargeCostPerMwh':0.0,'bus':'n','phases':1}"));

        site.settings("{}");
        assertThat(site.settings.get(Site.SYSTEM, Site.FLEET).settings().json()).hasSize(1);
        assertThatThrownBy(() -> site.settings("{'conectionKw':5,'phases':4}"))
                .hasMessageContainingAll("connectionKw", "from 1 to 3");
    }

    @Test
    void inANetworkAFleetNeedsABusAndChargesByItsPrice() {
        Site site = open("""
                {'system':{'network':{'buses':[{'id':'north'},{'id':'south','loadShare':1}],
                  'lines':[{'id':'L','from':'north','to':'south','reactance':0.1,'maxMw':1}]},
                 'thermalUnits':[{'id':'N','bus':'north','minMw':0,'maxMw':9,'cost':{'linear':10}},
                                 {'id':'S','bus':'south','minMw':0,'maxMw':9,'cost':{'linear':90}}]}}""");
        assertThatThrownBy(() -> site.settings("{}")).hasMessageContaining("must name its bus");
        assertThatThrownBy(() -> site.settings("{'bus':'soth'}")).hasMessageContaining("south");

        site.settings("{'bus':'south'}");
        site.forecast(TODAY, "{'loadMw':" + site.series(TODAY, t -> t == 12 ? 0.5 : 2) + "}");
        site.post(car("a", "08:00", "16:00", 10));
        site.settle();

        assertThat(site.plan(TODAY, "a").kw(12)).isCloseTo(10, CLOSE);
        assertThat(site.plan(TODAY, "a").account().cost()).isCloseTo(0.1, CLOSE);
        site.verify(TODAY);
    }

    @ParameterizedTest
    @CsvSource({"socKwh, 35", "socPercent, 50", "meterKwh, 5"})
    void aReadingCorrectsThePlan(String field, double value) {
        Site site = depot(withBattery(car("a", "08:00", "16:00", 22), 0));
        site.clock.set(at(TODAY, "10:00"));
        String reading = "{'session':'a','at':'%s','%s':%s}".formatted(site.clock.instant(), field, value);

        long version = site.read(reading).path("version").asLong();
        site.settle();

        assertThat(site.kwh(TODAY, "a")).isCloseTo(22 + 17, CLOSE);
        assertThat(site.plan(TODAY, "a").socKwh(site.grid(TODAY))[23]).isCloseTo(52, CLOSE);
        assertThat(site.schedule(TODAY).at("/inputs/fleets/cars").asLong()).isEqualTo(version);
        assertThat(site.read(reading).path("version").asLong()).isEqualTo(version);
    }

    @Test
    void aReadingOfYesterdayThatComesAfterMidnightCorrectsToday() {
        Site site = open(DEPOT);
        site.prices(TODAY, t -> 10 + t);
        site.prices(TOMORROW, t -> 100);
        site.post(Session.charging("a", at(TODAY, "22:00"), at(TOMORROW, "07:00"), 20, 10));
        site.settle();
        site.clock.set(at(TOMORROW, "00:05"));

        site.read("{'session':'a','at':'%s','meterKwh':4}".formatted(at(TODAY, "23:00")));
        site.settle();

        assertThat(site.kwh(TODAY, "a")).isCloseTo(20, CLOSE);
        assertThat(site.kwh(TOMORROW, "a")).isCloseTo(6, CLOSE);
    }

    @Test
    void faultyReadingsAreSetAsideWithTheirCause() {
        Site site = depot(car("a", "08:00", "16:00", 22));
        site.clock.set(at(TODAY, "10:00"));

        JsonNode receipt = site.read("""
                [{'session':'a','meterKwh':1}, {'session':'b','meterKwh':1}, {'session':'a'}, 7,
                 {'session':'a','socPercent':50}, {'session':'a','meterKwh':1,'at':'2027-01-10T12:00:00Z'}]""");

        assertThat(receipt.path("accepted").asInt()).isEqualTo(1);
        assertThat(texts(receipt.path("rejected"), "reason"))
                .zipSatisfy(
                        List.of("no session", "Give one of", "an object", "batteryKwh", "lies ahead"),
                        (reason, part) -> assertThat(reason).contains(part));
    }

    @Test
    void aFleetWhoseGroupsAnotherReleaseNamedIsSplitWithoutAnotherRevision() {
        Site site = depot(car("a", "08:00", "16:00", 22), car("b", "09:00", "12:00", 5));
        Event fleet = site.log.get(Site.key(TODAY)).event();
        String digest = fleet.basis().replaceAll(".*edition=", "");
        JsonNode renamed = Json.parse(fleet.payload().tree().toString().replace(digest, "old"));
        site.log.append(Event.of(fleet.key(), renamed, fleet.asOf())
                .withVersion(fleet.version())
                .withBasis(fleet.basis().replace(digest, "old")));

        site.restart();
        site.settle();

        assertThat(site.dayPlans(TODAY).revision()).isEqualTo(2);
        assertThat(site.kwh(TODAY, "a")).isCloseTo(22, CLOSE);
    }

    @Test
    void sessionsAreSearchedAndPaged() {
        Site site = depot(
                car("Van 1", "08:00", "09:00", 5).withCharger(new Charger("yard", 2, null, null)),
                car("van 2", "08:00", "09:00", 5),
                car("bus", "08:00", "09:00", 5).withCharger(new Charger("caravan park", 1, null, null)),
                Session.charging("van 3", at(TOMORROW, "08:00"), at(TOMORROW, "09:00"), 5, 11));

        JsonNode first = site.sessionPage(TODAY, Map.of("search", "VAN", "limit", "1"));
        JsonNode rest = site.sessionPage(
                TODAY, Map.of("search", "VAN", "after", first.path("next").asText()));

        assertThat(first.path("total").asInt()).isEqualTo(3);
        assertThat(texts(first.path("sessions"), "id")).containsExactly("Van 1");
        assertThat(texts(rest.path("sessions"), "id")).containsExactly("bus", "van 2");
        assertThat(rest.path("next").isNull()).isTrue();
        assertThat(texts(site.page(TODAY, Map.of("charger", "yard")).path("plans"), "session"))
                .containsExactly("Van 1");
    }

    @Test
    void aProfileHasItsSessionsConnectorAndTheFleetsDefaults() {
        Site site = depot(car("a", "08:00", "16:00", 12).withCharger(new Charger("yard", 2, null, null)));
        site.settings("{'minChargeKw':8,'phases':3}");

        JsonNode payload = site.profile(TODAY, "a", Map.of("ocpp", "1.6")).payload();

        assertThat(payload.path("connectorId").asInt()).isEqualTo(2);
        assertThat(payload.findValue("numberPhases").asInt()).isEqualTo(3);
        assertThat(payload.findValues("limit")).allMatch(watts -> watts.asDouble() == 0 || watts.asDouble() >= 8000);
    }
}
