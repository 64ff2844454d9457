package io.gridmoth.optimizer.revision;

import static io.gridmoth.optimizer.Desk.DATE;
import static io.gridmoth.optimizer.Desk.at;
import static io.gridmoth.optimizer.Desk.step;
import static io.gridmoth.optimizer.Desk.values;
import static io.gridmoth.optimizer.revision.LookAheadTest.NEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.optimizer.Desk;
import io.gridmoth.optimizer.day.DayStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Markets, wear and networks in a day that is solved again as it runs. */
class MarketsAndLinesTest {
    private static final String UNITS = "'thermalUnits':["
            + "{'id':'cheap','minMw':0,'maxMw':200,'cost':{'linear':20},'bus':'north'},"
            + "{'id':'dear','minMw':0,'maxMw':50,'cost':{'linear':70},'bus':'south'}]";
    private static final String GRID = "{'system':{" + UNITS + ",'network':{"
            + "'buses':[{'id':'north'},{'id':'south','loadShare':1}],'lines':["
            + "{'id':'east','from':'north','to':'south','reactance':0.1,'maxMw':60},"
            + "{'id':'west','from':'north','to':'south','reactance':0.1,'maxMw':60}]}}}";

    private final Desk desk = new Desk();

    private JsonNode start(double loadMw) {
        desk.system(GRID, desk.now());
        desk.forecast("{'loadMw':" + loadMw + "}", desk.now());
        return desk.solve().schedule();
    }

    private static void assertStep(JsonNode served, String row, double morning, double afternoon) {
        assertThat(values(served.at(row)))
                .as(row)
                .containsExactly(values(Desk.json(step(morning, 12, afternoon))), within(1e-3));
    }

    @Test
    void theMorningKeepsItsPricesAndItsWear() {
        desk.system("{'system':{}}", desk.now());
        desk.fleet(
                DATE,
                "{'id':'b','maxChargeMw':0,'maxDischargeMw':2,'initialEnergyMwh':100,'dischargeCostPerMwh':5}",
                desk.now());
        String market = "{'loadMw':1,'markets':[{'id':'%s','pricePerMwh':%d,'sellPricePerMwh':%d,'maxSellMw':9}]}";
        desk.forecast(market.formatted("spot", 40, 30), desk.now());
        desk.solve();

        desk.forecast(market.formatted("tariff", 3, 3), at("12:00"));
        desk.solve();
        desk.request(at("18:00"));
        JsonNode served = desk.solve().schedule();

        assertStep(served, "/marketMw/spot", -1, 0);
        assertStep(served, "/marketMw/tariff", 0, 1);
        assertThat(served.at("/totals/cost").asDouble()).isCloseTo(12 * (10 - 30) + 12 * 3, within(1e-3));
        assertThat(served.at("/marketSellPricePerMwh/spot/11").asDouble()).isEqualTo(30);
        assertThat(served.at("/marketPricePerMwh/spot/12").isNull()).isTrue();
        assertThat(served.path("marketSellPricePerMwh").has("tariff")).isFalse();
    }

    @Test
    void changesCountWhatIsBoughtAndSold() {
        desk.system("{'system':{}}", desk.now());
        desk.forecast("{'loadMw':1,'markets':[{'id':'spot','pricePerMwh':40}]}", desk.now());
        desk.solve();
        desk.forecast("{'loadMw':3,'markets':[{'id':'spot','pricePerMwh':40}]}", at("12:00"));

        JsonNode changes = desk.solve().schedule().path("changes");

        assertThat(changes.path("boughtMwh").asDouble()).isCloseTo(24, within(1e-4));
        assertThat(changes.at("/largest/0/id").asText()).isEqualTo("spot");
    }

    @Test
    void aLineThatTripsAtNoonMovesTheAfternoonAlone() {
        start(100);
        desk.forecast("{'loadMw':100,'availableMw':{'west':0}}", at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertStep(served, "/flowMw/east", 50, 60);
        assertStep(served, "/flowMw/west", 50, 0);
        assertStep(served, "/lineLimitMw/west", 60, 0);
        assertStep(served, "/powerMw/dear", 0, 40);
        assertStep(served, "/busPricePerMwh/south", 20, 70);
        assertThat(served.path("findings").findValuesAsText("message"))
                .anyMatch(message -> message.contains("east") && message.contains("12:00"));
    }

    @Test
    void congestionThatARescheduleEndsIsNotReported() {
        assertThat(start(150).findValuesAsText("code")).contains("CONGESTION");

        desk.forecast("{'loadMw':100}", at("12:00"));

        assertThat(desk.solve().schedule().path("findings")).isEmpty();
    }

    @Test
    void outputThatStillFitsStaysAndItsFlowsAreNew() {
        start(50);
        desk.forecast("{'loadMw':50,'availableMw':{'west':0}}", at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.at("/changes/movedMwh").asDouble()).isZero();
        assertStep(served, "/flowMw/east", 25, 50);
    }

    @Test
    void demandThatWasCutOffStaysAtItsBusWhenTheLinesReturn() {
        desk.system(GRID, desk.now());
        desk.forecast("{'loadMw':100,'availableMw':{'east':0,'west':0}}", desk.now());
        desk.solve();
        desk.forecast("{'loadMw':100}", at("12:00"));
        JsonNode served = desk.solve().schedule();

        assertThat(served.path("status").asText()).isEqualTo("SHORTFALL");
        assertStep(served, "/shortfall/busMw/south", 50, 0);
        assertStep(served, "/shortfall/powerMw", 50, 0);
        assertThat(served.at("/findings/0/message").asText()).endsWith("replaced the periods from 12:00 to 24:00.");
    }

    @Test
    void aNetworkMayComeAndGoDuringTheDay() {
        desk.system("{'system':{" + UNITS + "}}", desk.now());
        desk.forecast("{'loadMw':150}", desk.now());
        desk.solve();
        desk.system(GRID, at("12:00"));
        JsonNode served = desk.solve().schedule();
        assertStep(served, "/flowMw/east", 0, 60);
        assertThat(served.at("/busPricePerMwh/south/11").isNull()).isTrue();

        desk.system("{'system':{" + UNITS + "}}", at("18:00"));
        served = desk.solve().schedule();
        assertThat(served.at("/flowMw/east/17").asDouble()).isCloseTo(60, within(1e-3));
        assertThat(served.at("/lineLimitMw/east/18").isNull()).isTrue();
        assertThat(served.at("/totals/cost").asDouble()).isCloseTo(24 * 3000 + 6 * 30 * 50, within(0.1));
    }

    @Test
    void aBatteryBehindALineChargesForTomorrowsOutage() {
        desk.system(GRID, desk.now());
        String battery = LookAheadTest.BATTERY.replace("80}", "1,'bus':'south'}");
        desk.fleet(DATE, battery, desk.now());
        desk.fleet(NEXT, battery, desk.now());
        desk.forecast("{'loadMw':100}", desk.now());
        desk.forecast(NEXT, "{'loadMw':120,'availableMw':{'west':" + step(0, 4, 60) + "}}", desk.now());
        desk.settle();

        assertThat(desk.revision(NEXT).schedule().path("status").asText()).isEqualTo("FEASIBLE");
        assertThat(desk.revision(DATE).schedule().at("/flowMw/east")).hasSize(24);
        assertThat(desk.revision(DATE).lookAhead().busPricePerMwh()).containsOnlyKeys("south");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'availableMw':{'wset':0}                                | forecast.availableMw.wset     | west
            'busLoadMw':{'suoth':5}                                 | forecast.busLoadMw.suoth      | south
            'renewables':[{'id':'w','availableMw':1}]               | forecast.renewables[0]        | bus
            'markets':[{'id':'m','pricePerMwh':1,'bus':'nowhere'}]  | forecast.markets[0]           | nowhere
            """)
    void theStatusNamesWhatDoesNotFitTheNetwork(String part, String field, String word) {
        desk.forecast("{'loadMw':50," + part + "}", desk.now());
        desk.system(GRID, desk.now());
        desk.settle();

        JsonNode error = DayStatus.of(desk.day()).at("/errors/0");
        assertThat(error.path("field").asText()).startsWith(field);
        assertThat(error.toString()).contains(word);
    }
}
