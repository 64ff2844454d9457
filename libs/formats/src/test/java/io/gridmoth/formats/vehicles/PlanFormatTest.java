package io.gridmoth.formats.vehicles;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.plan.ChargingPlan.Account;
import io.gridmoth.vehicles.plan.ChargingPlan.Battery;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanFormatTest {
    private static final DayGrid GRID = DayGrid.undated(30, 2);
    private static final ChargingPlan BARE =
            new ChargingPlan("=1+1", GRID.startOf(0), GRID.startOf(2), 0, new double[] {4}, 2, 0);
    private static final ChargingPlan NIGHT = new ChargingPlan(
                    "night", GRID.startOf(1), GRID.startOf(4), 1, new double[] {10, 0, 6}, 4, 1.5)
            .withAccount(new Account(0.5, -0.25, 0.125, 1))
            .withBattery(new Battery(40.0, 20, 0.8, 1));

    @Test
    void aRowHasItsPowersAndThenItsTotalsAndNoFormula() {
        assertThat(PlanFormat.csv(List.of(NIGHT, BARE), GRID).lines())
                .containsExactly(
                        "Session,Arrival,Departure,Short (kWh),00:00+00:00 (kW),00:30+00:00 (kW),Cost,Saving,Gained (kWh),"
                                + "State of charge (kWh),State of charge (%),Energy ahead (kWh),Cost ahead,Saving ahead",
                        "night,1970-01-01T00:30:00Z,1970-01-01T02:00:00Z,1.5,0,10,0.5,-0.25,4,24,60,3,0.125,1",
                        "'=1+1,1970-01-01T00:00:00Z,1970-01-01T01:00:00Z,0,4,0,,,2,,,0,,");
    }

    @Test
    void jsonHasOnlyWhatIsKnown() {
        JsonNode night = PlanFormat.json(NIGHT, GRID);

        assertThat(night.toString())
                .endsWith(
                        "\"kw\":[0,10.0],\"shortKwh\":1.5,\"gainedKwh\":4.0,\"cost\":0.5,\"saving\":-0.25,\"socKwh\":[20.0,24.0],"
                                + "\"socPercent\":60.0,\"aheadKw\":[0,6.0],\"aheadCost\":0.125,\"aheadSaving\":1.0}");
        assertThat(PlanFormat.json(BARE, GRID).toString())
                .endsWith("\"kw\":[4.0,0],\"shortKwh\":0.0,\"gainedKwh\":2.0}");
    }
}
