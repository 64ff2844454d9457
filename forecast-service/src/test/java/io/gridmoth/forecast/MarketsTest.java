package io.gridmoth.forecast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.documents.Systems;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.MemoryLog;
import io.gridmoth.forecast.ForecastParts.Target;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarketsTest {
    private static final LocalDate DATE = LocalDate.of(2026, 6, 15);
    private static final Target DAY = new Target("s", DATE, Instant.EPOCH);
    private static final String PLANT =
            "{'thermalUnits': [{'id': 'G', 'minMw': 0, 'maxMw': 9, 'cost': {'linear': 1}}]}";

    /** Two days and an hour, at as many cents as hours have passed. */
    private static final String PRICES = IntStream.range(0, 49)
            .mapToObj(hour -> Instant.parse("2026-06-15T00:00:00Z").plusSeconds(3600L * hour) + "," + hour + ",1.5")
            .collect(Collectors.joining("\n", "start,Import (p/kWh),Export (p/kWh)\n", "\n"));

    private final MemoryLog log = new MemoryLog(Clock.systemUTC());
    private final Forecasts forecasts = new Forecasts(log, new Systems(log), log);
    private final Markets markets = new Markets(forecasts);
    private final ForecastParts parts = new ForecastParts(forecasts);

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    private static Upload upload(String body, String... parameters) {
        return Upload.of(Requests.withQuery(parameters), body.replace('\'', '"').getBytes(UTF_8));
    }

    private PowerSystem system(String text) {
        JsonNode document = json("{'system': " + text + "}");
        log.append(Event.of(Systems.key("s"), document, Instant.EPOCH));
        return SystemJson.read(document).system();
    }

    private Forecast forecast(PowerSystem system, int later) {
        return forecasts.current("s", DATE.plusDays(later)).read(system, 1440 / system.periodMinutes());
    }

    @Test
    void aDepotNeedsOnlyPricesAndPlantStillNeedsItsLoad() {
        PowerSystem depot = system("{'periodMinutes': 30}");
        JsonNode answer = markets.put(DAY, "grid", upload(PRICES, "column=Import"));

        assertThat(answer.path("currency").asText()).isEqualTo("GBP");
        assertThat(answer.path("warnings").toString()).contains("2026-06-16", "days=all");
        assertThat(forecasts.current("s", DATE).isComplete(depot)).isTrue();
        assertThat(forecast(depot, 0).loadMw()).isEqualTo(Series.of(new double[48]));
        assertThat(forecast(depot, 0).markets().get(0).pricePerMwh().at(5)).isEqualTo(20);
        assertThat(forecasts.published("s", DATE).document().path("loadMw")).hasSize(48);
        assertThat(forecasts.current("s", DATE).isComplete(system(PLANT))).isFalse();
    }

    @Test
    void oneUploadWritesEveryWholeDayOrNone() {
        PowerSystem depot = system("{}");

        assertThatThrownBy(() -> markets.put(DAY, "grid", upload(PRICES, "column=Import", "days=3")))
                .hasMessageContaining("2026-06-17");
        assertThat(log.written()).isEqualTo(1);

        JsonNode answer = markets.put(DAY, "grid", upload(PRICES, "column=Import", "days=all"));
        assertThat(answer.path("dates")).isEqualTo(json("['2026-06-15', '2026-06-16']"));
        assertThat(answer.path("version").asLong())
                .isEqualTo(forecasts.current("s", DATE).version());
        assertThat(forecast(depot, 1).markets().get(0).pricePerMwh().at(0)).isEqualTo(240);
        assertThat(markets.put(DAY, "grid", upload(PRICES, "column=Import", "days=all")))
                .isEqualTo(answer);
    }

    @Test
    void aFileKeepsWhatItsParametersLeaveOutAndJsonReplacesIt() {
        PowerSystem depot = system("{}");
        JsonNode answer = markets.put(
                DAY,
                "grid",
                upload(
                        PRICES,
                        "column=Import",
                        "sell-column=Export",
                        "maxBuyMw=2",
                        "max-sell-mw=1",
                        "emission-per-mwh=0.3",
                        "bus=north"));
        Market first = forecast(depot, 0).markets().get(0);

        assertThat(answer.path("warnings").toString()).contains("lowered");
        assertThat(first.effectiveSellPricePerMwh().toArray(24)).startsWith(0, 10, 15, 15);
        assertThat(first.maxBuyMw()).isEqualTo(Series.constant(2));
        assertThat(first.emissionPerMwh()).isEqualTo(Series.constant(0.3));
        assertThat(first.bus()).isEqualTo("north");

        markets.put(DAY, "grid", upload(PRICES, "column=Import", "max-sell-mw=3"));
        assertThat(forecast(depot, 0).markets())
                .containsExactly(first.toBuilder().maxSellMw(Series.constant(3)).build());

        markets.put(DAY, "grid", upload("{'pricePerMwh': -5}"));
        assertThat(forecast(depot, 0).markets()).containsExactly(Market.of("grid", Series.constant(-5)));
    }

    @Test
    void aMarketOfAWholeForecastCanBeRemovedAndPutBack() {
        PowerSystem plant = system(PLANT);
        forecasts.replace("s", DATE, json("{'loadMw': 1, 'markets': [{'id': 'a', 'pricePerMwh': 1}]}"), Instant.EPOCH);
        markets.put(DAY, "b", upload("{'pricePerMwh': 2}"));
        long version = markets.remove(DAY, "a");

        assertThat(forecast(plant, 0).markets()).extracting(Market::id).containsExactly("b");
        assertThat(markets.remove(DAY, "a")).isEqualTo(version);
        assertThatThrownBy(() -> markets.get("s", DATE, "a")).hasMessageContaining("no market \"a\"");
        assertThatThrownBy(() -> markets.remove(DAY, "c")).hasMessageContaining("no market \"c\"");
        markets.put(DAY, "a", upload("{'pricePerMwh': 3}"));
        assertThat(markets.get("s", DATE, "a").document().path("pricePerMwh").asInt())
                .isEqualTo(3);
    }

    @Test
    void jsonMayComeBeforeItsSystemAndAFileMayNot() {
        assertThat(markets.put(DAY, "grid", upload("{'pricePerMwh': [1, 2]}"))
                        .path("version")
                        .asLong())
                .isPositive();
        assertThatThrownBy(() -> markets.put(DAY, "grid", upload(PRICES))).hasMessageContaining("no system s yet");
        system("{}");
        assertThatThrownBy(() -> markets.put(DAY, "grid", upload("{'pricePerMwh': [1, 2]}")))
                .hasMessageContaining("24");
        assertThatThrownBy(() -> markets.put(DAY, "grid", upload("{'pricesPerMwh': 1}")))
                .hasMessageContaining("Did you mean");
        assertThatThrownBy(() -> markets.put(DAY, "grid", upload(PRICES, "max-by-mw=1")))
                .hasMessageContaining("max-buy-mw");
    }

    @Test
    void aNetworksLinesCanTripAndItsBusesAreChecked() {
        PowerSystem grid = system("""
                {'network': {'buses': [{'id': 'north', 'loadShare': 1}, {'id': 'south'}],
                  'lines': [{'id': 'L1', 'from': 'north', 'to': 'south', 'reactance': 0.1, 'maxMw': 5}],
                  'links': [{'id': 'DC', 'from': 'north', 'to': 'south', 'maxMw': 5}]}}""");
        forecasts.replace("s", DATE, json("{'loadMw': 4, 'busLoadMw': {'south': 1}}"), Instant.EPOCH);
        markets.put(DAY, "grid", upload(PRICES, "column=Import", "bus=north"));
        parts.demand(DAY, "load", upload("{'loadMw': 3}"));
        parts.ofUnit(DAY, "availability", "availableMw", "L1", json("{'availableMw': 0}"));
        parts.ofUnit(DAY, "availability", "availableMw", "DC", json("{'availableMw': 2}"));

        assertThat(forecast(grid, 0).availableMw()).containsOnlyKeys("L1", "DC");
        assertThat(forecast(grid, 0).busLoadMw()).containsOnlyKeys("south");
        assertThatThrownBy(() -> markets.put(DAY, "grid", upload(PRICES, "column=Import", "bus=nort")))
                .hasMessageContainingAll("bus", "nort", "north");
        assertThatThrownBy(() -> markets.put(DAY, "other", upload("{'pricePerMwh': 1}")))
                .hasMessageContaining("bus");
        assertThatThrownBy(() -> parts.ofUnit(DAY, "availability", "availableMw", "L2", json("{'availableMw': 0}")))
                .hasMessageContaining("L2");
    }

    @Test
    void aPlantKeepsItsBusAndMinimumThroughUploads() {
        PowerSystem depot = system("{}");
        String file = PRICES.replace("Import (p/kWh)", "Wind (MW)").replace("Z,0,", "Z,1,");
        forecasts.replace("s", DATE, json("{'loadMw': 1}"), Instant.EPOCH);
        parts.renewable(DAY, "wind", upload("{'availableMw': 5, 'minMw': 0.5, 'bus': 'north'}"));
        parts.renewable(DAY, "wind", upload(file, "column=Wind"));

        assertThat(forecast(depot, 0).renewables().get(0).bus()).isEqualTo("north");
        assertThat(forecast(depot, 0).renewables().get(0).minMw()).isEqualTo(Series.constant(0.5));
        parts.renewable(DAY, "wind", upload(file, "column=Wind", "bus=south"));
        assertThat(forecast(depot, 0).renewables().get(0).bus()).isEqualTo("south");
    }
}
