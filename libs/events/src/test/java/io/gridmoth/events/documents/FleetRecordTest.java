package io.gridmoth.events.documents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class FleetRecordTest {
    @Test
    void aPopulationKeepsTheReserveThatItOffers() {
        JsonNode written = FleetRecord.writePopulation(Json.parse("""
                {"maxReserveMw": 2,
                 "population": {"vehicles": 1000, "batteryKwh": 50, "chargerKw": 7, "dailyDrivingKwh": 8}}"""));
        Key key = new Key("a", LocalDate.EPOCH, Kind.FLEET, "cars");
        PowerSystem system = PowerSystem.of(List.of());

        Fleet fleet = FleetRecord.read(
                new Entry(Event.of(key, written, Instant.EPOCH), 1, Instant.EPOCH),
                system,
                SystemDay.of(system, LocalDate.EPOCH),
                Forecast.ofLoad(new double[24]));

        assertThat(fleet.maxReserveMw()).isEqualTo(Series.constant(2));
        assertThat(fleet.maxChargeMw().at(0)).isEqualTo(7);
    }
}
