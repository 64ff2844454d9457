package io.gridmoth.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import org.junit.jupiter.api.Test;

class ServedDayTest {
    @Test
    void aFrozenPeriodKeepsItsLoadItsPriceAndItsLine() {
        DispatchCase submitted = CaseJson.read(Json.parse("""
                {"system": {"network": {"buses": [{"id": "A", "loadShare": 1}, {"id": "B"}],
                  "lines": [{"id": "AB", "from": "A", "to": "B", "reactance": 0.1}]}},
                 "forecast": {"loadMw": [9, 9], "availableMw": {"AB": 0},
                  "markets": [{"id": "spot", "bus": "A", "pricePerMwh": 80}]}}"""));

        Forecast served = ServedDay.of(submitted, Json.parse("""
                {"frozenPeriods": 1, "loadMw": [5, 9], "marketPricePerMwh": {"spot": [30, 80]},
                 "lineLimitMw": {"AB": [null, 0]}}""")).forecast();

        assertThat(served.loadMw()).isEqualTo(Series.of(5, 9));
        assertThat(served.markets().get(0).effectiveSellPricePerMwh()).isEqualTo(Series.of(30, 80));
        assertThat(served.availableMw()).containsEntry("AB", Series.of(1e9, 0));
    }
}
