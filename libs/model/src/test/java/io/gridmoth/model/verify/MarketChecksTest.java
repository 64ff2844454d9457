package io.gridmoth.model.verify;

import static io.gridmoth.model.verify.Checked.assertLimit;
import static io.gridmoth.model.verify.Checked.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MarketChecksTest {
    private static final Series TEN = Series.constant(10);
    private static final Market MARKET = new Market(
            "M", Series.of(-20, 50), Series.of(-30, 40), TEN, Series.constant(4), Series.constant(0.5), null);
    private static final Fleet STORE = new Fleet("F", TEN, TEN, Series.ZERO, null, null, 1, 0.5, 0, null);

    private static DispatchCase halfHours(Market market, double... loadMw) {
        return DispatchCase.of(
                PowerSystem.of(List.of()).toBuilder().periodMinutes(30).build(),
                Forecast.ofLoad(loadMw).toBuilder().markets(List.of(market)).build());
    }

    private static Dispatch bought(double... mw) {
        return Dispatch.EMPTY.toBuilder().marketMw(row("M", mw)).build();
    }

    @Test
    void purchasesCostAndEmitAndSalesEarn() {
        Verification checked =
                Checked.verify(halfHours(MARKET, 6, -4).withObjective(new Objective(1, 10, 0)), bought(6, -4));
        Market onePrice = MARKET.toBuilder().sellPricePerMwh(null).build();

        assertThat(checked.violations()).isEmpty();
        assertThat(checked.totals().cost()).isEqualTo(3 * -20 - 2 * 40);
        assertThat(checked.totals().emission()).isEqualTo(1.5);
        assertThat(checked.totals().objective()).isEqualTo(-125);
        assertThat(Checked.verify(halfHours(onePrice, 6, -4), bought(6, -4))
                        .totals()
                        .cost())
                .isEqualTo(-160);
    }

    @Test
    void purchasesAndSalesKeepTheirLimits() {
        assertLimit("MARKET 0", mw -> Checked.verify(halfHours(MARKET, 0, 0), bought(10 + mw, 0)));
        assertLimit("MARKET 1", mw -> Checked.verify(halfHours(MARKET, 0, 0), bought(0, -4 - mw)));
        assertThat(Checked.verify(halfHours(Market.of("M", TEN), 1e8), bought(1e8))
                        .violations())
                .isEmpty();
        assertThatThrownBy(() -> Checked.verify(halfHours(MARKET, 0, 0), Dispatch.EMPTY))
                .hasMessageStartingWith("marketMw: has no row for M");
    }

    @Test
    void wearIsPaidOnWhatEachStoreGivesToTheGrid() {
        DispatchCase problem = halfHours(Market.of("M", Series.ZERO), 10, 10);
        Fleet worn = STORE.toBuilder().dischargeCostPerMwh(3).build();
        Fleet grouped = worn.withGroups(List.of(worn.withId("a"), STORE.withId("b")));
        Dispatch net = bought(14, 8).toBuilder().fleetMw(row("F", 4, -2)).build();
        Dispatch byGroup = net.toBuilder()
                .groupMw(Map.of("F", Map.of("a", Series.of(4, -6), "b", Series.of(0, 4))))
                .build();

        assertThat(Checked.verify(problem.withFleets(List.of(worn)), net)
                        .totals()
                        .cost())
                .isEqualTo(3);
        assertThat(Checked.verify(problem.withFleets(List.of(grouped)), net)
                        .totals()
                        .cost())
                .isEqualTo(3);
        assertThat(Checked.verify(problem.withFleets(List.of(grouped)), byGroup)
                        .totals()
                        .cost())
                .isEqualTo(18);
    }

    @Test
    void aFleetsOwnLimitsBindTheSumOfItsGroups() {
        Fleet depot = STORE.withGroups(List.of(STORE.withId("a"), STORE.withId("b")));
        DispatchCase problem = halfHours(MARKET, 0, 0).withFleets(List.of(depot));

        for (int sign : new int[] {1, -1}) {
            assertLimit(
                    "FLEET_POWER 1",
                    mw -> Checked.verify(
                            problem,
                            bought(0, 0).toBuilder()
                                    .fleetMw(row("F", 0, sign * (10 + mw)))
                                    .groupMw(Map.of(
                                            "F",
                                            Map.of("a", Series.of(0, sign * 5), "b", Series.of(0, sign * (5 + mw)))))
                                    .build()));
        }
        assertThat(FleetGroups.remaining(depot, 1, 2, 0.5, null).maxChargeMw()).isEqualTo(Series.of(10));
    }
}
