package io.gridmoth.formats.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.ChargingPlan;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OcppProfileTest {
    private static final DayGrid DAY = DayGrid.of(LocalDate.of(2026, 6, 10), ZoneId.of("Europe/Amsterdam"), 60);
    private static final Instant ARRIVAL = Instant.parse("2026-06-10T06:30:00Z");
    private static final Instant DEPARTURE = Instant.parse("2026-06-10T10:00:00Z");
    private static final ChargingPlan CHARGING = plan(20 / 6.0, 20 / 3.0, 0, 11);
    private static final ChargingPlan DISCHARGING = plan(0, -20 / 3.0, 11, 11);

    private static ChargingPlan plan(double... kw) {
        return new ChargingPlan("car", ARRIVAL, DEPARTURE, 8, kw, 0, 0);
    }

    @Test
    void limitsHaveOneDecimalRoundedDownAndApplyFromArrival() {
        JsonNode schedule =
                new OcppProfile("1.6", 2, "77").payload(CHARGING, DAY).at("/csChargingProfiles/chargingSchedule");

        assertThat(schedule.toString())
                .isEqualTo("{\"startSchedule\":\"2026-06-10T06:30:00Z\",\"duration\":12600,\"chargingRateUnit\":\"W\","
                        + "\"chargingSchedulePeriod\":[{\"startPeriod\":0,\"limit\":6666.6},{\"startPeriod\":5400,\"limit\":0.0},"
                        + "{\"startPeriod\":9000,\"limit\":11000.0}]}");
    }

    @Test
    void dischargeIsANegativeSetpointAndNeedsTheNewestVersion() {
        JsonNode payload = new OcppProfile("2.1", 1, null).payload(DISCHARGING, DAY);

        assertThat(payload.at("/chargingProfile/chargingSchedule/0/chargingSchedulePeriod/1")
                        .toString())
                .isEqualTo("{\"startPeriod\":1800,\"operationMode\":\"CentralSetpoint\",\"setpoint\":-6666.6}");
        assertThatThrownBy(() -> new OcppProfile("2.0.1", 1, null).payload(DISCHARGING, DAY))
                .hasMessageContaining("Ask for 2.1");
    }

    @ParameterizedTest
    @CsvSource({
        "1.6, 77, false",
        "1.6, , false",
        "2.0.1, a-1, false",
        "2.0.1, , false",
        "2.1, a-1, true",
        "2.1, , false"
    })
    void payloadsFitTheOfficialSchemas(String version, String transaction, boolean discharges) throws Exception {
        ObjectNode payload = new OcppProfile(version, 1, transaction).payload(discharges ? DISCHARGING : CHARGING, DAY);

        assertThat(OcppSchemas.violations(version, payload)).isEmpty();
        assertThat(OcppSchemas.violations(version, payload.put("stray", 1))).isNotEmpty();
    }

    @Test
    void aTransactionOfTheWrongKindIsRefused() {
        assertThatThrownBy(() -> new OcppProfile("1.6", 1, "a-1")).hasMessageContaining("not a whole number");
        assertThatThrownBy(() -> new OcppProfile("2.0", 1, null)).hasMessageContaining("1.6, 2.0.1, 2.1");
    }
}
