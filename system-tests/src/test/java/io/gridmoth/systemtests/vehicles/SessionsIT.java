package io.gridmoth.systemtests.vehicles;

import static io.gridmoth.systemtests.vehicles.Depot.car;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.Project;
import io.gridmoth.systemtests.harness.SharedSystem;
import io.gridmoth.systemtests.vehicles.Depot.Planned;
import io.gridmoth.vehicles.DayGrid;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From sessions to plans, through the running services. */
class SessionsIT {
    private static final String DAY = "2025-06-10";
    private static final Offset<Double> WATT = within(1e-3);

    private static String at(String time) {
        return DAY + "T" + time + ":00Z";
    }

    @Test
    void eachCarKeepsItsOwnLimits() {
        Depot depot = Depot.open("cars-limits", "UTC", 60);
        depot.forecast(DAY, "", t -> t == 1 ? 50 : 10 + t);
        JsonNode[] cars = {
            car("easy", at("00:00"), at("03:00"), 10, 10),
            car("tight", at("00:00"), at("03:00"), 30, 10),
            car("wants more/ü", at("08:00"), at("10:00"), 30, 11)
        };

        long version = depot.post("", cars);
        Planned day = depot.awaitFleet(DAY, version);

        assertThat(day.kw("easy", 0, 3)).containsExactly(new double[] {10, 0, 0}, WATT);
        assertThat(day.kw("tight", 0, 3)).containsExactly(10, 10, 10);
        assertThat(depot.post("", cars)).isEqualTo(version);
        assertThat(depot.http()
                        .get("fleets/cars-limits?date=" + DAY)
                        .json(200)
                        .at("/fleets/0/version")
                        .asLong())
                .isEqualTo(version);
        String plans = depot.fleet("days/" + DAY + "/plans");
        assertThat(depot.http()
                        .get(plans + "/wants%20more%2F%C3%BC")
                        .json(200)
                        .get("shortKwh")
                        .asDouble())
                .isEqualTo(8);
        assertThat(depot.http()
                        .get(plans + "/tight?ocpp=2.0.1")
                        .json(200)
                        .findValue("limit")
                        .asDouble())
                .isEqualTo(10_000);
        assertThat(depot.http().get(plans + "/nobody").status()).isEqualTo(404);
        assertThat(depot.http().get(plans + "?limit=10001").status()).isEqualTo(400);
    }

    /** The second fleet has more kinds of vehicle than groups, so it is pooled. */
    @ParameterizedTest
    @CsvSource({"60, 15, 2025-10-26", "700, 60, 2025-03-30"})
    void randomCarsKeepTheirLimitsAndTheirPastThroughTheDay(int count, int minutes, String date) {
        Depot depot = Depot.open("cars-random-" + count, "Europe/Amsterdam", minutes);
        DayGrid grid = depot.grid(date);
        SplittableRandom random = new SplittableRandom(count);
        JsonNode[] cars = IntStream.range(0, count)
                .mapToObj(i -> randomCar("car #" + i, grid, random))
                .toArray(JsonNode[]::new);
        String evening = "?asOf=" + grid.startOf(-1);
        int noon = grid.periods() / 2;
        depot.forecast(date, evening, t -> 30 + 10 * Math.sin(grid.clockHour(t) / 2));
        Planned early = depot.awaitFleet(date, depot.post(evening, Arrays.copyOf(cars, count - 5)));

        depot.forecast(date, "?asOf=" + grid.startOf(noon - 2), t -> 30 + 10 * Math.cos(grid.clockHour(t) / 2));
        Planned late = depot.awaitFleet(
                date, depot.post("?asOf=" + grid.startOf(noon), Arrays.copyOfRange(cars, count - 5, count)));

        assertThat(early.schedule().at("/savings/cost").asDouble()).isPositive();
        assertThat(late.schedule().get("frozenPeriods").asInt()).isEqualTo(noon);
        assertThat(late.plans()).hasSize(count);
        for (int i = 0; i < count; i++) {
            Depot.assertKept(cars[i], late);
            if (i >= count - 5) {
                assertThat(late.kw("car #" + i, 0, noon)).containsOnly(0);
            }
        }
    }

    @Test
    void chargingAlreadyDoneStaysDoneWhenSessionsChangeOrAreCancelled() {
        Depot depot = Depot.open("cars-changes", "UTC", 60);
        depot.forecast(DAY, "", t -> 10 + t);
        depot.awaitFleet(
                DAY,
                depot.post("", car("a", at("08:00"), at("16:00"), 40, 10), car("b", at("09:00"), at("16:00"), 30, 10)));
        String ten = "?asOf=" + at("10:00");

        depot.await(DAY, "/inputs/forecast", depot.forecast(DAY, ten, t -> 40 - t));
        depot.post(ten, car("a", at("08:00"), at("14:00"), 30, 10));
        Planned day = depot.awaitFleet(
                DAY, depot.http().delete(depot.fleet("sessions/b" + ten)).version());

        assertThat(day.kw("a", 8, 16)).containsExactly(new double[] {10, 10, 0, 0, 0, 10, 0, 0}, WATT);
        assertThat(day.kw("b", 8, 16)).containsExactly(new double[] {0, 10, 0, 0, 0, 0, 0, 0}, WATT);
    }

    @Test
    void aDepotNeedsOnlyItsPricesAndItsSessions() {
        Http http = SharedSystem.http();
        Depot depot = new Depot(http, "cars-depot", ZoneOffset.UTC, 60);
        String tomorrow = "2025-06-11";
        String noon = "asOf=" + at("12:00");
        http.put("systems/cars-depot?" + noon, "{\"system\": {}}").version();
        String prices = IntStream.range(0, 48)
                .mapToObj(t -> depot.grid(DAY).startOf(t) + "," + (t == 20 || t == 27 ? 10 : 100 + t))
                .collect(Collectors.joining("\n", "time,Price (EUR/MWh)\n", "\n"));
        http.put("forecasts/cars-depot/" + DAY + "/markets/grid?days=all&" + noon, prices)
                .version();

        long version =
                depot.post("?connection-kw=8&" + noon, car("night", at("18:00"), tomorrow + "T07:00:00Z", 16, 11));

        assertThat(depot.awaitFleet(DAY, version).kw("night", 20, 21)).containsExactly(new double[] {8}, WATT);
        assertThat(depot.awaitFleet(tomorrow, version).kw("night", 3, 4)).containsExactly(new double[] {8}, WATT);
        assertThat(http.get("fleets/cars-depot/cars")
                        .json(200)
                        .get("connectionKw")
                        .asDouble())
                .isEqualTo(8);
        assertThat(http.get(depot.fleet("sessions?search=NIG"))
                        .json(200)
                        .get("total")
                        .asInt())
                .isOne();
        assertThat(http.get(depot.fleet("days/" + DAY + "/plans"), "Accept", "text/csv")
                        .text()
                        .lines())
                .hasSize(2);

        long read = http.post(depot.fleet("readings?asOf=" + at("22:00")), "{\"session\": \"night\", \"meterKwh\": 6}")
                .version();

        assertThat(depot.awaitFleet(DAY, read).kw("night", 22, 23)).containsExactly(new double[] {2}, WATT);
    }

    @Test
    void aChangeAfterMidnightLeavesTheEveningAsItWas() {
        Depot depot = Depot.open("cars-midnight", "UTC", 60);
        String tomorrow = "2025-06-11";
        depot.forecast(DAY, "", t -> 10 + t);
        depot.forecast(tomorrow, "", t -> 10 + t);
        long first = depot.post("", car("night", at("18:00"), tomorrow + "T07:00:00Z", 40, 4));
        Planned evening = depot.awaitFleet(DAY, first);
        depot.awaitFleet(tomorrow, first);

        long second = depot.post(
                "?asOf=" + tomorrow + "T02:00:00Z",
                car("night", at("18:00"), tomorrow + "T05:00:00Z", 40, 4),
                car("late", at("22:00"), tomorrow + "T04:00:00Z", 20, 4));
        Planned morning = depot.awaitFleet(tomorrow, second);

        double gained = Arrays.stream(evening.kw("night", 0, 24)).sum()
                + Arrays.stream(morning.kw("night", 0, 24)).sum();
        assertThat(gained + morning.plans().get("night").get("shortKwh").asDouble())
                .isCloseTo(40, WATT);
        assertThat(morning.plans().get("late").get("shortKwh").asDouble()).isCloseTo(12, WATT);
        assertThat(depot.awaitFleet(DAY, first).plans()).isEqualTo(evening.plans());
    }

    @Test
    void aBurstOfArrivalsGivesAFewRevisions() {
        Depot depot = Depot.open("cars-burst", "UTC", 60);
        depot.forecast(DAY, "", t -> 10 + t);

        long newest = IntStream.range(0, 100)
                .parallel()
                .mapToLong(i -> depot.post("", car("c" + i, at("08:00"), at("16:00"), 5 + i % 7, 11)))
                .max()
                .orElseThrow();
        Planned day = depot.awaitFleet(DAY, newest);

        assertThat(day.plans()).hasSize(100);
        assertThat(day.schedule().get("revision").asInt()).isLessThan(50);
    }

    @Test
    void sessionsMayComeBeforeTheirSystemButAFileMayNot() {
        Http http = SharedSystem.http();
        Depot unknown = new Depot(http, "cars-early", null, 60);
        String file = "id,arrival,departure,energyKwh,maxChargeKw\n";

        assertThat(http.post(unknown.fleet("sessions"), file, "Content-Type", "text/csv")
                        .status())
                .isEqualTo(409);
        long version = unknown.post("", car("a", at("22:30"), at("23:30"), 5, 11));
        assertThat(http.get(unknown.fleet("days/2025-06-11/plans")).status()).isEqualTo(404);
        Depot depot = Depot.open("cars-early", "Europe/Oslo", 30);
        depot.forecast("2025-06-11", "", t -> 10 + t);

        assertThat(depot.awaitFleet("2025-06-11", version).kw("a", 0, 4))
                .containsExactly(new double[] {0, 10, 0, 0}, WATT);
    }

    @Test
    void aPopulationReplacesTheSessionsOfItsDay() {
        Depot depot = Depot.open("cars-population", "UTC", 60);
        Http http = depot.http();
        String day = depot.fleet("days/" + DAY);
        depot.forecast(DAY, "", t -> t < 2 ? 10 : 30);
        depot.awaitFleet(DAY, depot.post("", car("a", at("08:00"), at("16:00"), 40, 10)));

        long version = http.put(day, """
                {"population": {"vehicles": 1000, "batteryKwh": 50, "chargerKw": 11, "dailyDrivingKwh": 8, "mode": "water-filling"}}
                """).version();
        JsonNode schedule = http.await(
                "schedules/cars-population/" + DAY,
                now -> now.at("/inputs/fleets/cars").asLong() == version);

        assertThat(schedule.at("/fleetMw/cars/1").asDouble()).isCloseTo(4, within(1e-6));
        assertThat(http.get(day).json(200).at("/maxChargeMw/1").asDouble()).isCloseTo(4, within(1e-6));
        assertThat(http.get(day + "/plans").status()).isEqualTo(404);
        http.delete(day).version();
        http.await(
                "schedules/cars-population/" + DAY,
                now -> now.at("/inputs/fleets").isEmpty());
    }

    @Test
    void aDayOfAPublishedFileIsPlanned() throws IOException {
        byte[] file = Files.readAllBytes(Project.shared("real/charging/norway_apartments.csv"));
        Depot depot = Depot.open("cars-norway", "Europe/Oslo", 15);
        depot.forecast("2020-01-15", "", t -> 30 + 10 * Math.sin(t / 9.0));

        Http.Answer refusal = depot.http().post(depot.fleet("sessions"), file);
        Http.Answer answer = depot.http()
                .post(depot.fleet("sessions?chargerKw=7.2"), file, "Content-Type", "application/x-www-form-urlencoded");
        Planned day = depot.awaitFleet("2020-01-15", answer.version());

        assertThat(refusal.json(400).get("detail").asText()).contains("Give charger-kw=KW");
        assertThat(answer.json().get("rejected")).hasSize(51);
        assertThat(day.plans()).isNotEmpty();
        for (String id : day.plans().keySet()) {
            String path = URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
            Depot.assertKept(depot.http().get(depot.fleet("sessions/" + path)).json(200), day);
        }
    }

    private static ObjectNode randomCar(String id, DayGrid grid, SplittableRandom random) {
        long arrives = random.nextLong(20 * 3600);
        long leaves = arrives + random.nextLong(600, 14 * 3600);
        double battery = random.nextDouble(30, 100);
        double onArrival = random.nextDouble(0.8 * battery);
        double kw = random.nextDouble(3, 22);
        return car(
                        id,
                        grid.startOf(0).plusSeconds(arrives),
                        grid.startOf(0).plusSeconds(leaves),
                        random.nextDouble(battery - onArrival),
                        kw)
                .put("maxDischargeKw", random.nextBoolean() ? kw : 0)
                .put("batteryKwh", battery)
                .put("arrivalKwh", onArrival)
                .put("minKwh", 0.2 * battery)
                .put("chargeEfficiency", random.nextDouble(0.85, 1))
                .put("dischargeEfficiency", random.nextDouble(0.85, 1));
    }
}
