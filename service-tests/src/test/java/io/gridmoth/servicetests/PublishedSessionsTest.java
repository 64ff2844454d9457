package io.gridmoth.servicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.vehicles.SessionFile;
import io.gridmoth.formats.vehicles.SessionOptions;
import io.gridmoth.vehicles.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Published sessions, each posted as it arrives, with the next day's prices known from 13:00. */
class PublishedSessionsTest {
    /** The days on which vehicles arrive. A week is {@code -Dgridmoth.days=7}. */
    private static final int DAYS = Integer.getInteger("gridmoth.days", 1);

    @ParameterizedTest
    @CsvSource({"norway_apartments.csv, Europe/Oslo, 2019-10-26", "elaadnl_2019.csv, Europe/Amsterdam, 2019-03-30"})
    void eachCarGetsItsEnergyOrItsLackIsReportedInStepsThatItCanFollow(String name, ZoneId zone, LocalDate first)
            throws IOException {
        List<Session> cars = read(name, zone, first);
        Site site = new Site(
                first.atStartOfDay(zone).minusHours(11).toInstant(),
                "{'system':{'timeZone':'%s','periodMinutes':15}}".formatted(zone));
        LocalDate last = cars.stream()
                .flatMap(car -> car.days(zone).stream())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        int next = 0;
        for (LocalDate date = first; !date.isAfter(last.plusDays(2)); date = date.plusDays(1)) {
            var published = date.minusDays(1).atTime(13, 0).atZone(zone).toInstant();
            for (; next < cars.size() && cars.get(next).arrival().isBefore(published); next++) {
                site.clock.set(cars.get(next).arrival());
                site.post(cars.get(next));
                site.settle();
            }
            site.clock.set(published);
            int day = date.getDayOfMonth();
            site.prices(date, t -> 80 + 7 * (day % 4) + Math.rint(40 * Math.sin((t / 4 - 9) / 3.8)));
            site.settle();
        }

        first.datesUntil(last.plusDays(1)).forEach(site::verify);
        assertThat(cars).hasSizeGreaterThan(5).allSatisfy(car -> check(site, car, zone));
    }

    private static List<Session> read(String name, ZoneId zone, LocalDate first) throws IOException {
        Path file = Path.of(System.getProperty("gridmoth.shared", "absent"), "real", "charging", name);
        assumeTrue(Files.exists(file), () -> file + " is absent");
        SessionOptions options =
                SessionOptions.parse(Map.of("charger-kw", List.of("7.2")), zone, OptionStyle.PARAMETER);
        return SessionFile.read(Files.readAllBytes(file), options).sessions().stream()
                .filter(car -> !car.days(zone).get(0).isBefore(first)
                        && car.days(zone).get(0).isBefore(first.plusDays(DAYS)))
                .sorted(Comparator.comparing(Session::arrival))
                .toList();
    }

    private static void check(Site site, Session car, ZoneId zone) {
        double leastWatts = Math.min(6 * 230 * (car.maxChargeKw() > 7.4 ? 3 : 1), 1000 * car.maxChargeKw() - 0.1);
        double plannedKwh = 0;
        double profileKwh = 0;
        double shortKwh = 0;
        for (LocalDate date : car.days(zone)) {
            plannedKwh += site.kwh(date, car.id());
            shortKwh = site.plan(date, car.id()).shortKwh();
            JsonNode profile =
                    site.profile(date, car.id(), Map.of("ocpp", "1.6")).payload();
            JsonNode steps = profile.findValue("chargingSchedulePeriod");
            for (int i = 0; i < steps.size(); i++) {
                double watts = steps.get(i).path("limit").asDouble();
                double end = steps.path(i + 1)
                        .path("startPeriod")
                        .asDouble(profile.findValue("duration").asDouble());
                profileKwh += watts * (end - steps.get(i).path("startPeriod").asDouble()) / 3.6e6;
                assertThat(watts == 0 || watts >= leastWatts).as("%s W", watts).isTrue();
            }
        }
        double hours = (car.departure().toEpochMilli() - car.arrival().toEpochMilli()) / 3.6e6;
        assertThat(shortKwh).isCloseTo(Math.max(0, car.energyKwh() - hours * car.maxChargeKw()), within(0.01));
        assertThat(plannedKwh + shortKwh).isCloseTo(car.energyKwh(), within(0.01));
        assertThat(profileKwh).isCloseTo(plannedKwh, within(0.05));
    }
}
