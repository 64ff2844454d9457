package io.gridmoth.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.model.validation.CaseValidator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JoinedCaseTest {
    private static final Series TWO = Series.constant(2);
    private static final Fleet BATTERY = new Fleet("F", TWO, TWO, Series.ZERO, Series.ZERO, null, 1, 1, 3, null);
    private static final Forecast TOMORROW = Forecast.ofLoad(30);
    private static final DispatchCase TODAY = DispatchCase.of(
            PowerSystem.of(List.of(ThermalUnit.of("G", 0, 100, CostCurve.quadratic(0, 1, 0)))),
            Forecast.ofLoad(10, 20));

    private static List<Fleet> joined(List<Fleet> today, List<Fleet> tomorrow) {
        DispatchCase both = TODAY.withFleets(today).followedBy(TOMORROW, tomorrow);
        CaseValidator.validate(both);
        return both.fleets();
    }

    @Test
    void whatOneDayLacksIsClosedOnThatDay() {
        Forecast first = TODAY.forecast().toBuilder()
                .renewables(List.of(new Renewable("W", TWO, Series.ZERO)))
                .availableMw(Map.of("G", Series.of(0, 50)))
                .scenarios(List.of(
                        new Scenario(1, Series.of(11, 21), List.of(new Renewable("W", Series.of(1, 3), Series.ZERO)))))
                .build();
        Forecast second =
                TOMORROW.toBuilder().markets(List.of(Market.of("M", TWO))).build();

        Forecast both = first.followedBy(second);

        CaseValidator.validate(TODAY.withForecast(both));
        assertThat(both.renewables().get(0).availableMw()).isEqualTo(Series.of(2, 2, 0));
        assertThat(both.availableMw().get("G")).isEqualTo(Series.of(0, 50, Series.LARGEST_VALUE));
        assertThat(both.markets().get(0).maxBuyMw()).isEqualTo(Series.of(0, 0, Series.LARGEST_VALUE));
        assertThat(second.followedBy(second).markets()).isEqualTo(second.markets());
        assertThat(both.scenarios())
                .containsExactly(new Scenario(
                        1, Series.of(11, 21, 30), List.of(new Renewable("W", Series.of(1, 3, 0), Series.ZERO))));
    }

    @Test
    void aStoreGoesOnAndKeepsEachDaysFinalEnergy() {
        Fleet both = joined(
                        List.of(BATTERY.toBuilder().finalEnergyMwh(4.0).build()),
                        List.of(BATTERY.toBuilder()
                                .initialEnergyMwh(9)
                                .finalEnergyMwh(5.0)
                                .build()))
                .get(0);

        assertThat(both.initialEnergyMwh()).isEqualTo(3);
        assertThat(both.minEnergyMwh()).isEqualTo(Series.of(0, 4, 0));
        assertThat(both.maxEnergyMwh()).isEqualTo(Series.of(15, 4, 15));
        assertThat(both.finalEnergyMwh()).isEqualTo(5);
    }

    @Test
    void aFleetThatStartsAnewIsIdleOnTheOtherDay() {
        Fleet counter = new Fleet("F", TWO, Series.ZERO, Series.ZERO, null, null, 1, 1, 0, 1.0);
        Fleet below = BATTERY.toBuilder()
                .minEnergyMwh(Series.constant(9))
                .chargeEfficiency(0.5)
                .build();

        for (Fleet next :
                List.of(counter, below, FleetGroups.combine("F", List.of(counter, below.withId("b")), 1, 1))) {
            List<Fleet> fleets = joined(List.of(FleetGroups.combine("F", List.of(counter), 2, 1)), List.of(next));

            assertThat(fleets).extracting(Fleet::id).containsExactly("F", "F (next day)");
            assertThat(fleets.get(0).maxChargeMw()).isEqualTo(Series.of(2, 2, 0));
            assertThat(fleets.get(1).maxChargeMw())
                    .isEqualTo(Series.of(0, 0, next.maxChargeMw().at(0)));
            assertThat(joined(List.of(BATTERY), List.of(next))).hasSize(2);
        }
    }
}
