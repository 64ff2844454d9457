package io.gridmoth.formats.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.vehicles.Charger;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.profile.StayOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileStackingTest {
    private static final DayGrid TODAY = DayGrid.of(LocalDate.of(2027, 3, 10), ZoneOffset.UTC, 60);
    private static final DayGrid TOMORROW = DayGrid.of(LocalDate.of(2027, 3, 11), ZoneOffset.UTC, 60);

    private static Instant at(int hour) {
        return TODAY.startOf(hour);
    }

    private static Session stay(String id, int from, int to) {
        return Session.charging(id, at(from), at(to), 10, 11);
    }

    private static OcppProfile profile(Map<String, String> flags) {
        return Objects.requireNonNull(OcppProfile.parse(flags::get, OptionStyle.FLAG));
    }

    /** The request for a stay that is planned at one mean power throughout. */
    private static OcppRequest request(OcppProfile profile, Session stay, double kw, DayGrid grid, List<Session> all) {
        int first = (int) Math.max(0, grid.position(stay.arrival()));
        double[] powers = new double[(int) Math.min(grid.periods(), grid.position(stay.departure())) - first];
        Arrays.fill(powers, kw);
        ChargingPlan plan = new ChargingPlan(stay.id(), stay.arrival(), stay.departure(), first, powers, 0, 0);
        return profile.request(plan, stay, grid, StayOrder.of(all, grid));
    }

    @ParameterizedTest
    @CsvSource({"1.6, ", "1.6, wall", "2.0.1, ", "2.1, wall"})
    void successiveStaysAndTheirDaysStandTogetherInAnyOrder(String version, String name) {
        List<Session> stays =
                List.of(stay("a", 8, 10), stay("b", 10, 12), stay("c", 22, 26), stay("d", 27, 29)).stream()
                        .map(stay -> stay.withCharger(new Charger(name, 2, null, null)))
                        .toList();
        OcppProfile profile = profile(Map.of("ocpp", version));
        SimulatedCharger charger = new SimulatedCharger();
        for (double kw : new double[] {7, 1.5}) {
            List<OcppRequest> requests = new ArrayList<>();
            stays.subList(0, 3).forEach(stay -> requests.add(request(profile, stay, kw, TODAY, stays)));
            stays.subList(2, 4).forEach(stay -> requests.add(request(profile, stay, kw, TOMORROW, stays)));
            Collections.shuffle(requests, new Random((long) kw));
            requests.forEach(
                    request -> assertThat(charger.set(request.payload())).isTrue());
        }

        for (int hour : new int[] {8, 9, 10, 11, 22, 23, 24, 25, 27, 28}) {
            assertThat(charger.kwh(2, at(hour), at(hour + 1)))
                    .as("hour " + hour)
                    .isCloseTo(1.5, within(0.002));
        }
        assertThat(charger.watts(2, at(12))).as("an unplanned car").isEqualTo(SimulatedCharger.UNLIMITED);
        assertThat(charger.watts(1, at(9))).as("the other connector").isEqualTo(SimulatedCharger.UNLIMITED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.6", "2.0.1"})
    void aTransactionsTwoDaysStandTogetherAndEndWithIt(String version) {
        Session night = stay("night", 22, 26);
        OcppProfile profile = profile(Map.of("ocpp", version, "transaction", "7"));
        SimulatedCharger charger = new SimulatedCharger();
        OcppRequest evening = request(profile, night, 0, TODAY, List.of(night));
        OcppRequest morning = request(profile, night, 5, TOMORROW, List.of(night));

        assertThat(charger.set(evening.payload()) && charger.set(morning.payload()))
                .isTrue();
        assertThat(charger.watts(1, at(23))).isZero();
        assertThat(charger.watts(1, at(24))).isEqualTo(5000);
        assertThat(evening.warnings()).singleElement().asString().contains("2027-03-11T00:00:00Z", "next day");
        assertThat(morning.warnings()).isEmpty();
        charger.endTransaction(1);
        assertThat(charger.watts(1, at(23))).isEqualTo(SimulatedCharger.UNLIMITED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.6", "2.0.1"})
    void aWholeStaysProfileRunsThroughTheNightUntilTheNextDaysReplacesIt(String version) {
        Session night = stay("night", 22, 26);
        OcppProfile profile = profile(Map.of("ocpp", version, "whole-stay", "true"));
        ChargingPlan plan = new ChargingPlan("night", at(22), at(26), 22, new double[] {0, 0, 0, 10}, 0, 0);
        OcppRequest evening = profile.request(plan, night, TODAY, StayOrder.of(List.of(night), TODAY));
        OcppRequest morning = request(profile, night, 5, TOMORROW, List.of(night));
        SimulatedCharger charger = new SimulatedCharger();

        assertThat(charger.set(evening.payload())).isTrue();
        assertThat(evening.warnings()).isEmpty();
        assertThat(charger.kwh(1, at(22), at(26))).isEqualTo(10);
        assertThat(charger.set(morning.payload())).isTrue();
        assertThat(morning.warnings()).singleElement().asString().contains("no earlier than 2027-03-11T00:00:00Z");
        assertThat(charger.watts(1, at(25))).isEqualTo(5000);
    }

    @Test
    void dischargeTomorrowDoesNotKeepTodayFromAnOlderVersion() {
        Session night = new Session("night", at(23), at(26), 0, 11, 11, null, null, 0, 1, 1);
        ChargingPlan plan = new ChargingPlan("night", at(23), at(26), 23, new double[] {5, -5, 0}, 0, 0);
        SimulatedCharger charger = new SimulatedCharger();
        charger.set(profile(Map.of("ocpp", "1.6"))
                .request(plan, night, TODAY, StayOrder.of(List.of(), TODAY))
                .payload());

        assertThat(charger.watts(1, at(23))).isEqualTo(5000);
    }

    @Test
    void staysOnOtherChargersOrAtTheSameTimeUseNoLevels() {
        List<Session> unnamed =
                IntStream.range(0, 50).mapToObj(i -> stay("u" + i, i % 8, 12)).toList();
        List<Session> named = IntStream.range(0, 20)
                .mapToObj(i -> stay("n" + i, i, i + 1).withCharger(new Charger("box" + i / 2, 1 + i % 2, null, null)))
                .toList();

        for (List<Session> stays : List.of(unnamed, named)) {
            StayOrder order = StayOrder.of(stays, TODAY);
            assertThat(stays).allMatch(stay -> order.position(stay.id()) == 0);
        }
    }

    @Test
    void tooFewLevelsAreUsedAgainWithAWarning() {
        List<Session> stays = List.of(stay("a", 1, 2), stay("b", 3, 4), stay("c", 5, 6));
        OcppProfile profile = profile(Map.of("ocpp", "1.6", "max-stack-level", "3"));
        List<OcppRequest> requests = stays.stream()
                .map(stay -> request(profile, stay, 5, TODAY, stays))
                .toList();

        assertThat(requests)
                .extracting(request ->
                        request.payload().at("/csChargingProfiles/stackLevel").asInt())
                .containsExactly(1, 3, 1);
        assertThat(requests).extracting(request -> request.warnings().size()).containsExactly(0, 0, 1);
    }

    @Test
    void aCapThatBindsIsReported() {
        Session stay = stay("a", 8, 14);

        assertThat(request(profile(Map.of("ocpp", "1.6", "max-steps", "2")), stay, 1.035, TODAY, List.of(stay))
                        .warnings())
                .containsExactly(
                        "The plan takes 7 steps, and the cap is 2. The battery gains the same, but 4.14 kWh move to other periods.");
        assertThatThrownBy(() -> profile(Map.of("ocpp", "1.6", "max-steps", "1")))
                .hasMessageContainingAll("--max-steps", "from 2 to 1024");
        assertThatThrownBy(() -> profile(Map.of("max-steps", "5"))).hasMessageContaining("--ocpp: is needed");
    }
}
