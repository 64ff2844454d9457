package io.gridmoth.servicetests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.aggregator.plan.DayPlans;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.optimizer.day.Telemetry;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes in a random order, while the services get on only in part, over three days with a change of the clocks. */
class RandomWritesTest {
    private static final ZoneId ZONE = ZoneId.of("Europe/Oslo");
    private static final double STORE_MWH = 0.2;
    private static final double STORE_EFFICIENCY = 0.9;

    private final Map<String, Session> cars = new TreeMap<>();
    private final Map<String, Reading> readings = new HashMap<>();

    /** The power that a vehicle had in a period that had begun when the services were at rest. */
    private final Map<List<Object>, Double> carriedOutKw = new HashMap<>();

    private SplittableRandom random;
    private Site site;
    private List<LocalDate> days;
    private double connectionKw;
    private int posted;

    /** More with {@code -Dgridmoth.seeds=N}. */
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("gridmoth.seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void energyIsConservedAndTheServicesComeToRest(long seed) {
        open(seed);
        Instant end = site.grid(days.get(2)).startOf(12);
        while (site.clock.instant().isBefore(end)) {
            for (int writes = random.nextInt(1, 4); writes > 0; writes--) {
                write();
                for (int steps = random.nextInt(3); steps > 0; steps--) {
                    if (random.nextBoolean()) {
                        site.aggregate();
                    } else {
                        site.optimize();
                    }
                }
            }
            // A restart or a slow solve may outlast a period, but not a day's end.
            if (random.nextInt(4) == 0 && now().getHour() < 22) {
                site.clock.advance(Duration.ofMinutes(30));
            }
            site.settle();
            checkThePast();
            site.clock.advance(Duration.ofMinutes(random.nextInt(10, 420)));
        }
        days.forEach(site::verify);
        cars.values().forEach(this::checkEnergy);
        checkTheStore();
    }

    private void open(long seed) {
        random = new SplittableRandom(seed);
        LocalDate first = LocalDate.parse(seed % 2 == 0 ? "2027-03-27" : "2026-10-24");
        days = first.datesUntil(first.plusDays(3)).toList();
        site = new Site(
                first.atStartOfDay(ZONE).minusHours(2).toInstant(),
                "{'system':{'timeZone':'Europe/Oslo'},'solver':{'lookAheadHours':%d}}"
                        .formatted(seed % 5 == 4 ? 5 : 24));
        site.mostGroups = seed % 3 == 2 ? 6 : 512;
        site.restart();
        connectionKw = seed % 4 < 2 ? 1000 : 15;
        site.settings("{'connectionKw':" + connectionKw + ",'dischargeCostPerMwh':5}");
        for (LocalDate date : days) {
            site.write(new Key(Site.SYSTEM, date, Kind.FLEET, "store"), Site.json("""
                    {'fleet':{'id':'store','maxChargeMw':0.05,'maxDischargeMw':0.05,'minEnergyMwh':0,'maxEnergyMwh':%s,
                              'initialEnergyMwh':0.1,'chargeEfficiency':%s}}""".formatted(
                            STORE_MWH, STORE_EFFICIENCY)));
        }
        prices(first);
    }

    private ZonedDateTime now() {
        return site.clock.instant().atZone(ZONE);
    }

    private void prices(LocalDate date) {
        if (days.contains(date)) {
            site.prices(date, t -> random.nextInt(-20, 200));
        }
    }

    private void write() {
        LocalDate today = now().toLocalDate();
        // Time moves on by at most 7.5 hours, so tomorrow's prices are there before it begins.
        if (now().getHour() >= 16 && site.log.get(Key.of(Site.SYSTEM, today.plusDays(1), Kind.FORECAST)) == null) {
            prices(today.plusDays(1));
        }
        List<Session> staying = cars.values().stream()
                .filter(car -> car.departure().isAfter(site.clock.instant().plusSeconds(3600)))
                .toList();
        Session car = staying.isEmpty() ? null : staying.get(random.nextInt(staying.size()));
        switch (random.nextInt(car == null ? 6 : 10)) {
            case 0, 1, 2 -> arrive();
            case 3 -> prices(today.plusDays(random.nextInt(2)));
            case 4 -> site.restart();
            case 5 -> measureTheStore();
            case 6 -> post(changed(car));
            case 7 -> site.cancel(cars.remove(car.id()).id());
            default -> measure(car);
        }
    }

    private void arrive() {
        Instant arrival = site.clock
                .instant()
                .truncatedTo(ChronoUnit.MINUTES)
                .plus(Duration.ofMinutes(random.nextBoolean() ? 0 : random.nextInt(900)));
        Instant departure = arrival.plus(Duration.ofMinutes(random.nextInt(20, 1800)));
        if (!arrival.isBefore(site.grid(days.get(0)).startOf(0)) && departure.isBefore(lastDeparture())) {
            double kw = random.nextDouble(3, 11);
            post(new Session(
                    "car" + posted++,
                    arrival,
                    departure,
                    random.nextDouble(40),
                    kw,
                    random.nextInt(3) == 0 ? kw : 0,
                    100.0,
                    random.nextDouble(5, 30),
                    10,
                    random.nextDouble(0.85, 1),
                    0.9));
        }
    }

    private Instant lastDeparture() {
        return site.grid(days.get(2)).startOf(23);
    }

    /** It wants more and stays longer, so that nothing it has done is too much. */
    private Session changed(Session car) {
        Instant later = car.departure().plus(Duration.ofMinutes(random.nextInt(600)));
        return new Session(
                car.id(),
                car.arrival(),
                later.isBefore(lastDeparture()) ? later : car.departure(),
                Math.min(65, car.energyKwh() + random.nextDouble(10)),
                car.maxChargeKw(),
                car.maxDischargeKw(),
                car.batteryKwh(),
                car.arrivalKwh(),
                car.minKwh(),
                car.chargeEfficiency(),
                car.dischargeEfficiency());
    }

    private void post(Session car) {
        cars.put(car.id(), car);
        site.post(car);
    }

    /** The battery holds a little less than it should at the start of this hour. */
    private void measure(Session car) {
        site.settle();
        Instant at = site.clock.instant().truncatedTo(ChronoUnit.HOURS);
        if (at.isAfter(car.arrival())) {
            double kwh = Math.max(0, chargeKwh(car, at) - random.nextDouble(3));
            readings.put(car.id(), Reading.ofCharge(car.id(), at, kwh));
            assertThat(site.read("{'session':'%s','at':'%s','socKwh':%s}".formatted(car.id(), at, kwh))
                            .path("rejected"))
                    .isEmpty();
        }
    }

    /** The store is where its schedule has put it, in the middle of a period. */
    private void measureTheStore() {
        site.settle();
        Instant at = site.clock.instant();
        Telemetry measured = Telemetry.read(
                Site.json("{'at':'%s','fleetEnergyMwh':{'store':%s}}".formatted(at, Math.max(0, storeMwh(at)))));
        site.write(measured.key(Site.SYSTEM, site.log::get), measured.write());
    }

    /** The charge at the start of a period or at departure, from the latest reading and the plans since. */
    private double chargeKwh(Session car, Instant until) {
        Reading reading = readings.get(car.id());
        double kwh = reading == null ? car.arrivalKwh() : reading.socKwh();
        for (LocalDate date : car.days(ZONE)) {
            DayPlans day = site.dayPlans(date);
            ChargingPlan plan = day == null ? null : day.find(car.id());
            for (int t = 0; plan != null && t < day.grid().periods(); t++) {
                Instant start = day.grid().startOf(t);
                if (start.isBefore(until) && (reading == null || !start.isBefore(reading.at()))) {
                    double kw = plan.kw(t);
                    kwh += kw > 0 ? kw * car.chargeEfficiency() : kw / car.dischargeEfficiency();
                    assertThat(kwh).as("%s at %s", car, start).isBetween(kw < 0 ? 6.9 : -0.01, 100.01);
                }
            }
        }
        return kwh;
    }

    private void checkEnergy(Session car) {
        List<LocalDate> stay = car.days(ZONE);
        double shortKwh = site.plan(stay.get(stay.size() - 1), car.id()).shortKwh();
        assertThat(chargeKwh(car, car.departure()) - car.arrivalKwh() + shortKwh)
                .as("%s", car)
                .isCloseTo(car.energyKwh(), within(0.02));
    }

    private void checkThePast() {
        for (LocalDate date : days) {
            DayPlans day = site.dayPlans(date);
            for (int t = 0; day != null && t < day.grid().periods(); t++) {
                double totalKw = 0;
                for (ChargingPlan plan : day.plans()) {
                    double kw = plan.kw(t);
                    totalKw += kw;
                    if (day.grid().startOf(t + 1).isBefore(site.clock.instant())) {
                        assertThat(kw)
                                .as("%s on %s in period %d", plan.session(), date, t)
                                .isCloseTo(
                                        carriedOutKw.computeIfAbsent(List.of(plan.session(), date, t), key -> kw),
                                        within(0.005));
                    }
                }
                assertThat(Math.abs(totalKw)).as("%s in period %d", date, t).isLessThan(connectionKw + 0.02);
            }
        }
    }

    private double storeMwh(Instant until) {
        double mwh = 0.1;
        for (LocalDate date : days) {
            DayGrid grid = site.grid(date);
            double periods = Math.min(grid.periods(), grid.position(until));
            JsonNode row = periods > 0 ? site.schedule(date).at("/fleetMw/store") : null;
            for (int t = 0; t < periods; t++) {
                double mw = row.path(t).asDouble();
                mwh += Math.min(1, periods - t) * (mw > 0 ? mw * STORE_EFFICIENCY : mw);
                assertThat(mwh).as("the store on %s in period %d", date, t).isBetween(-1e-5, STORE_MWH + 1e-5);
            }
        }
        return mwh;
    }

    /** Each day's newest case starts the store where all the earlier periods have left it. */
    private void checkTheStore() {
        assertThat(storeMwh(site.grid(days.get(2).plusDays(1)).startOf(0))).isBetween(-1e-5, STORE_MWH + 1e-5);
        for (LocalDate date : days) {
            RevisionRecord revision = site.revision(date);
            Instant start = site.grid(date)
                    .startOf(revision.schedule().path("frozenPeriods").asInt());
            revision.problem()
                    .path("fleets")
                    .valueStream()
                    .filter(fleet -> fleet.path("id").asText().equals("store"))
                    .forEach(store -> assertThat(store.path("initialEnergyMwh").asDouble())
                            .as("the store at %s", start)
                            .isCloseTo(storeMwh(start), within(1e-5)));
        }
    }
}
