package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.json;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.Desk.values;
import static io.gridmoth.optimizer.revision.LookAheadTest.BATTERY;
import static io.gridmoth.optimizer.revision.LookAheadTest.NEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.FleetRecord;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Series;
import io.gridmoth.optimizer.Desk;
import io.gridmoth.optimizer.day.DayStatus;
import io.gridmoth.vehicles.plan.LookAhead;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A fleet of sessions whose record runs past midnight, as the aggregator publishes it. */
class OvernightFleetTest {
    private final Desk desk = new Desk();

    /** Cars of 0.55 MW in all, which stay from an hour of the day until 07:00. */
    private void cars(int arrival, double needMwh, Instant asOf) {
        List<Double> mw = IntStream.range(0, 48)
                .mapToObj(t -> t >= arrival && t < 31 ? 0.55 : 0)
                .toList();
        Fleet group = FleetJson.read(json("{'id':'g','maxChargeMw':" + mw + ",'finalEnergyMwh':" + needMwh + "}"));
        double[] uncontrolled = new double[48];
        Arrays.setAll(uncontrolled, t -> t < arrival ? 0 : Math.max(0, Math.min(0.55, needMwh - 0.55 * (t - arrival))));
        Fleet fleet = FleetGroups.combine("cars", List.of(group), 48, 1).withUncontrolledMw(Series.of(uncontrolled));
        desk.append(Event.of(
                        new Key("a", DATE, Kind.FLEET, "cars"),
                        FleetRecord.write(LookAhead.cut(fleet, 24, 48, 1, null), new FleetRecord.Ahead(fleet, 48, 77)),
                        asOf)
                .withBasis("since=0"));
    }

    private void plant(double maxMw) {
        desk.units("{'id':'plant','minMw':0,'maxMw':" + maxMw + ",'cost':{'linear':20}}", desk.now());
    }

    private static String prices(String series) {
        return "{'loadMw':0,'markets':[{'id':'spot','maxSellMw':50,'pricePerMwh':" + series + "}]}";
    }

    private double todayMwh() {
        return Arrays.stream(values(desk.revision(DATE).schedule().at("/fleetMw/cars")))
                .sum();
    }

    private double aheadMwh() {
        return Arrays.stream(desk.revision(DATE)
                        .lookAhead()
                        .dispatch()
                        .groupMw()
                        .get("cars")
                        .get("g")
                        .toArray(24))
                .sum();
    }

    @Test
    void fiftyCarsTakeTodayWhatTomorrowsPlantCannotGive() {
        plant(1.2);
        cars(18, 2, desk.now());
        desk.forecast("{'loadMw':0.2}", desk.now());
        desk.forecast(NEXT, "{'loadMw':" + step(1, 7, 0.2) + "}", desk.now());
        desk.settle();

        JsonNode today = desk.revision(DATE).schedule();
        assertThat(todayMwh()).isGreaterThan(0.6 - 1e-6);
        assertThat(todayMwh() + aheadMwh()).isCloseTo(2, within(1e-6));
        assertThat(today.path("findings")).isEmpty();
        assertThat(today.at("/inputs/next/fleets/cars").asInt()).isEqualTo(77);
    }

    @Test
    void withoutTomorrowOnlyTheCarsSeeACopyOfToday() {
        desk.system("{'system':{}}", desk.now());
        cars(18, 2, desk.now());
        desk.fleet(DATE, BATTERY, desk.now());
        desk.forecast(prices(step(10, 7, 60)), desk.now());
        RevisionRecord revision = desk.solve();

        assertThat(todayMwh()).isCloseTo(0, within(1e-6));
        assertThat(aheadMwh()).isCloseTo(2, within(1e-6));
        assertThat(revision.schedule().at("/fleetEnergyMwh/battery/23").asDouble())
                .isCloseTo(0, within(1e-5));
        assertThat(revision.schedule().at("/savings/cost").asDouble()).isCloseTo(120, within(1e-2));
        assertThat(revision.repeatsToday()).isTrue();
        assertThat(revision.schedule().findValuesAsText("code")).containsExactly("NEXT_DAY_ASSUMED");
        assertThat(DayStatus.of(desk.day()).at("/warnings/0/message").asText()).contains("past midnight");
    }

    @Test
    void savingsCoverTheFrozenPeriodsToo() {
        desk.system("{'system':{}}", desk.now());
        cars(18, 2, desk.now());
        desk.forecast(prices("60"), desk.now());
        desk.forecast(NEXT, prices("10"), desk.now());
        desk.settle();

        for (String time : List.of("20:00", "23:30")) {
            desk.request(at(time));
            JsonNode savings = desk.solve().schedule().path("savings");
            assertThat(savings.path("cost").asDouble()).as(time).isCloseTo(120, within(1e-2));
            assertThat(savings.path("peakMw").asDouble()).as(time).isCloseTo(0.55, within(1e-4));
        }
    }

    @Test
    void carsThatComeInTheLastPeriodAreStillPlannedPastMidnight() {
        plant(1.2);
        desk.forecast("{'loadMw':0.2}", desk.now());
        desk.solve();

        cars(24, 1, at("23:10"));

        assertThat(desk.solve().problem().isMissingNode()).isTrue();
        assertThat(aheadMwh()).isCloseTo(1, within(1e-6));
    }

    @Test
    void carsGiveWayBeforeOtherLoadOnEitherDay() {
        plant(1.1);
        cars(18, 5, desk.now());
        desk.forecast("{'loadMw':1}", desk.now());
        desk.forecast(NEXT, "{'loadMw':1}", desk.now());
        desk.settle();

        JsonNode today = desk.revision(DATE).schedule();
        assertThat(today.path("status").asText()).isEqualTo("FEASIBLE");
        assertThat(today.findValuesAsText("code")).containsExactly("CHARGING_REDUCED");
        assertThat(todayMwh()).isCloseTo(0.6, within(1e-3));
    }
}
