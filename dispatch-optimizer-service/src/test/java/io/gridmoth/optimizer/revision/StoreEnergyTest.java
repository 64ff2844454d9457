package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.json;
import static io.gridmoth.optimizer.Desk.values;
import static io.gridmoth.optimizer.revision.LookAheadTest.BATTERY;
import static io.gridmoth.optimizer.revision.LookAheadTest.GAS;
import static io.gridmoth.optimizer.revision.LookAheadTest.NEXT;
import static io.gridmoth.optimizer.revision.LookAheadTest.PLANT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.optimizer.Desk;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Energy is neither made nor lost between periods, readings and days. */
class StoreEnergyTest {
    private static final String SMALL =
            "{'id':'battery','maxDischargeMw':10,'maxChargeMw':0,'minEnergyMwh':0,'maxEnergyMwh':10,'initialEnergyMwh':10}";

    private final Desk desk = new Desk();

    /** A load that only in one hour needs the dear unit. */
    private static String peakAt(int hour) {
        return "{'loadMw':"
                + IntStream.range(0, 24).mapToObj(t -> t == hour ? 150 : 50).toList() + "}";
    }

    private void population(LocalDate date, int vehicles, String more) {
        String fleet = "{'id':'cars','population':{'vehicles':" + vehicles
                + ",'batteryKwh':50,'chargerKw':7,'dailyDrivingKwh':8" + more + "}}";
        desk.append(
                Event.of(new Key("a", date, Kind.FLEET, "cars"), FleetRecord.writePopulation(json(fleet)), desk.now()));
        desk.forecast(date, "{'loadMw':50}", desk.now());
    }

    private double drawnMwh(LocalDate date, String fleet) {
        return Arrays.stream(values(desk.revision(date).schedule().at("/fleetMw/" + fleet)))
                .sum();
    }

    private double startMwh(LocalDate date) {
        return desk.revision(date).problem().at("/fleets/0/initialEnergyMwh").asDouble();
    }

    @Test
    void aReadingThatIsOnPlanChangesNothing() {
        desk.units(PLANT + "," + GAS, desk.now());
        desk.fleet(DATE, SMALL, desk.now());
        desk.forecast(peakAt(12), desk.now());
        JsonNode before = desk.solve().schedule();

        desk.telemetry("12:06", "'fleetEnergyMwh':{'battery':9}", at("12:06"));

        assertThat(values(desk.solve().schedule().at("/fleetMw/battery")))
                .containsExactly(values(before.at("/fleetMw/battery")), within(1e-5));
        assertThat(drawnMwh(DATE, "battery")).isCloseTo(-10, within(1e-4));
        assertThat(startMwh(DATE)).isCloseTo(0, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "7, 2"})
    void aReadingInTheLastPeriodIsCarriedToMidnight(double readingMwh, double midnightMwh) {
        desk.units(PLANT + "," + GAS, desk.now());
        desk.fleet(DATE, SMALL, desk.now());
        desk.fleet(NEXT, SMALL, desk.now());
        desk.forecast(peakAt(23), desk.now());
        desk.forecast(NEXT, "{'loadMw':50}", desk.now());
        desk.settle();

        desk.telemetry("23:30", "'fleetEnergyMwh':{'battery':" + readingMwh + "}", at("23:30"));

        assertThat(desk.settle()).containsExactly(NEXT);
        assertThat(startMwh(NEXT)).isCloseTo(midnightMwh, within(1e-4));
    }

    @Test
    void yesterdaysCountOfChargingIsNotTodays() {
        desk.units(PLANT, desk.now());
        for (LocalDate date : new LocalDate[] {DATE, NEXT}) {
            desk.fleet(date, "{'id':'cars','maxChargeMw':10,'finalEnergyMwh':40}", desk.now());
            desk.forecast(date, "{'loadMw':50}", desk.now());
        }
        desk.settle();

        desk.telemetry("23:30", "'fleetEnergyMwh':{'cars':39}", at("23:30"));
        desk.settle();

        assertThat(drawnMwh(NEXT, "cars")).isCloseTo(40, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ",'readyByHour':7", ",'dischargeShare':0.5"})
    void aPopulationThatChangesItsSizeChargesWhatItDrives(String more) {
        desk.units(PLANT, desk.now());
        population(DATE, 1000, more);
        population(NEXT, 2000, more);
        population(DATE.plusDays(2), 500, more);
        population(DATE.plusDays(3), 500, ",'mode':'uncontrolled'");
        population(DATE.plusDays(4), 500, more);
        desk.settle();

        assertThat(IntStream.range(0, 5)
                        .mapToDouble(k -> drawnMwh(DATE.plusDays(k), "cars"))
                        .toArray())
                .containsExactly(new double[] {8, 16, 4, 4, 4}, within(1e-4));
    }

    @Test
    void whatAPopulationCouldNotMakeUpStaysOwedThoughItGrows() {
        desk.units(PLANT, desk.now());
        population(DATE, 1000, "");
        population(NEXT, 2000, "");
        desk.settle();

        desk.telemetry("23:00", "'fleetEnergyMwh':{'cars':10}", at("23:00"));
        desk.settle();

        double owedMwh = 25 - (10 + 7 - 8 / 24.0);
        assertThat(drawnMwh(NEXT, "cars")).isCloseTo(16 + owedMwh, within(1e-4));
    }

    @Test
    void aBatteryThatStatesOnlyAFinalEnergyStartsWithWhatItHas() {
        desk.units(PLANT, desk.now());
        desk.fleet(DATE, BATTERY.replace("80}", "80,'finalEnergyMwh':50}"), desk.now());
        desk.fleet(NEXT, BATTERY.replace("'initialEnergyMwh':80", "'finalEnergyMwh':50"), desk.now());
        desk.forecast("{'loadMw':50}", desk.now());
        desk.forecast(NEXT, "{'loadMw':50}", desk.now());
        desk.settle();

        assertThat(startMwh(NEXT)).isCloseTo(50, within(1e-6));
    }

    @Test
    void anyWritesAsThreeDaysRunConserveAStoresEnergy() {
        for (int seed = 0; seed < Integer.getInteger("gridmoth.days", 3); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Desk log = new Desk();
            log.setNow(at("00:00").minus(Duration.ofHours(5)));
            log.units(LookAheadTest.COAL + "," + GAS, log.now());
            IntStream.range(0, 3).forEach(k -> log.fleet(DATE.plusDays(k), battery(random), log.now()));
            log.forecast(forecast(random), log.now());
            log.settle();
            Instant end = at("00:00").plus(Duration.ofDays(2));
            while (log.now().isBefore(end)) {
                int today = (int)
                        Math.max(0, Duration.between(at("00:00"), log.now()).toDays());
                LocalDate date = DATE.plusDays(today + random.nextInt(2));
                if (random.nextInt(3) == 0) {
                    log.fleet(date, battery(random), log.now());
                } else {
                    log.forecast(date, forecast(random), log.now());
                }
                log.settle();
                log.setNow(log.now().plus(Duration.ofMinutes(random.nextInt(600))));
            }
            assertConserved(log, "seed " + seed);
        }
    }

    private static void assertConserved(Desk log, String place) {
        double mwh = Double.NaN;
        for (LocalDate date = DATE; log.day(date).revision() != null; date = date.plusDays(1)) {
            JsonNode served = log.revision(date).schedule();
            assertThat(served.findValuesAsText("code")).as(place).doesNotContain("NEXT_DAY_UNUSED");
            for (int t = 0; t < 24; t++) {
                double mw = served.at("/fleetMw/battery/" + t).asDouble();
                double next = served.at("/fleetEnergyMwh/battery/" + t).asDouble();
                if (!Double.isNaN(mwh)) {
                    assertThat(next - mwh)
                            .as("%s, %s, period %d", place, date, t)
                            .isCloseTo(mw > 0 ? 0.9 * mw : mw, within(1e-5));
                }
                mwh = next;
            }
        }
    }

    private static String battery(SplittableRandom random) {
        String last = random.nextInt(3) == 0 ? ",'finalEnergyMwh':" + random.nextInt(80) : "";
        return BATTERY.replace(
                "80}", random.nextInt(1, 80) + last + ",'dischargeCostPerMwh':" + random.nextInt(4) + "}");
    }

    private static String forecast(SplittableRandom random) {
        return "{'loadMw':" + random.ints(24, 150, 260).boxed().toList() + ",'markets':[{'id':'spot','maxBuyMw':30,"
                + "'maxSellMw':20,'pricePerMwh':"
                + random.ints(24, -10, 90).boxed().toList() + "}]}";
    }
}
