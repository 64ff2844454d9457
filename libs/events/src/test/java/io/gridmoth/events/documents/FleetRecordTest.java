package io.gridmoth.events.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetRecordTest {
    private static final Fleet DEPOT = FleetJson.read(Json.parse("""
            {"id": "cars", "maxChargeMw": 3, "groups": [{"id": "a", "maxChargeMw": 1}, {"id": "b", "maxChargeMw": 2}]}"""));

    @Test
    void theLongFleetTravelsBesideTheDaysOwn() {
        var ahead = new FleetRecord.Ahead(DEPOT.withInitialEnergyMwh(1), 48, 7);
        Entry entry = entry(FleetRecord.write(DEPOT, ahead));

        assertThat(FleetRecord.ahead(entry)).isEqualTo(ahead);
        assertThat(FleetJson.read(entry.tree().path("fleet"))).isEqualTo(DEPOT);
        assertThat(FleetRecord.ahead(entry(FleetRecord.write(DEPOT)))).isNull();
    }

    @Test
    void aReaderThatKnowsNoConnectionLimitRefusesOne() {
        Fleet limited = DEPOT.toBuilder().maxChargeMw(Series.constant(2.5)).build();
        Entry entry = entry(FleetRecord.write(limited));

        assertThat(FleetJson.read(FleetRecord.published(entry))).isEqualTo(limited);
        assertThatThrownBy(() -> FleetJson.read(entry.tree().path("fleet"))).hasMessageContaining("limitsBindGroups");
    }

    @Test
    void findingsTravelWithTheFleet() {
        List<Finding> findings = List.of(new Finding("CHARGING_REDUCED", null, "The limit leaves 5 kWh out."));

        assertThat(FleetRecord.findings(entry(FleetRecord.withFindings(FleetRecord.write(DEPOT), findings))))
                .isEqualTo(findings);
        assertThat(FleetRecord.findings(entry(FleetRecord.write(DEPOT)))).isEmpty();
    }

    private static Entry entry(JsonNode document) {
        Key key = new Key("a", LocalDate.EPOCH, Kind.FLEET, "cars");
        return new Entry(Event.of(key, document, Instant.EPOCH), 1, Instant.EPOCH);
    }

    @Test
    void aPopulationKeepsItsReserveItsWearAndItsBus() {
        JsonNode written = FleetRecord.writePopulation(Json.parse("""
                {"maxReserveMw": 2, "dischargeCostPerMwh": 30, "bus": "north",
                 "population": {"vehicles": 1000, "batteryKwh": 50, "chargerKw": 7, "dailyDrivingKwh": 8}}"""));
        PowerSystem system = PowerSystem.of(List.of());

        Fleet fleet = FleetRecord.read(
                entry(written), system, SystemDay.of(system, LocalDate.EPOCH), Forecast.ofLoad(new double[24]));

        assertThat(fleet.maxReserveMw()).isEqualTo(Series.constant(2));
        assertThat(fleet.dischargeCostPerMwh()).isEqualTo(30);
        assertThat(fleet.bus()).isEqualTo("north");
        assertThat(fleet.maxChargeMw().at(0)).isEqualTo(7);
    }
}
