package io.gridmoth.events.documents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Event;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Payload;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Series;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DayForecastTest {
    @Test
    void partsOverlayTheWholeAndLeaveTheRest() {
        DayForecast forecast = DayForecast.of(List.of(
                write(3, "renewables/wind", "{'renewables':[{'id':'wind','availableMw':9}]}"),
                write(4, "availability/B", "{'availableMw':{'B':0}}"),
                write(2, "load", "{'loadMw':7}"),
                write(
                        1,
                        "",
                        "{'loadMw':1,'availableMw':{'A':5},'renewables':[{'id':'wind','availableMw':2,'minMw':1}]}")));

        assertThat(forecast.version()).isEqualTo(4);
        assertThat(forecast.document())
                .isEqualTo(
                        json(
                                "{'loadMw':7,'availableMw':{'A':5,'B':0},'renewables':[{'id':'wind','availableMw':9,'minMw':1}]}"));
    }

    @Test
    void everyComponentOfAForecastSurvivesEachPart() {
        String whole = """
                {'loadMw':[5,6],'heatMw':2,'reserveMw':1,'renewables':[{'id':'wind','availableMw':2}],
                 'availableMw':{'A':5},'mustRun':{'A':1},'busLoadMw':{'n':1},
                 'markets':[{'id':'grid','pricePerMwh':3}],'scenarios':[{'probability':1,'loadMw':4}]}""";
        Forecast stated = ForecastJson.read(json(whole));
        assertThat(stated).isEqualTo(ForecastJson.read(ForecastJson.write(stated)));
        assertThat(Forecast.class.getRecordComponents())
                .allMatch(component -> json(whole).has(component.getName()));

        DayForecast revised = DayForecast.of(List.of(
                write(1, "", whole),
                write(2, "load", "{'loadMw':[7,8]}"),
                write(3, "reserve", "{'reserveMw':3}"),
                write(4, "must-run/B", "{'mustRun':{'B':[0,1]}}")));

        assertThat(ForecastJson.read(revised.document()))
                .isEqualTo(stated.toBuilder()
                        .loadMw(Series.of(7, 8))
                        .reserveMw(Series.constant(3))
                        .mustRun(Map.of("A", Series.constant(1), "B", Series.of(0, 1)))
                        .build());
    }

    @Test
    void aWholeForecastReplacesThePartsBeforeIt() {
        DayForecast forecast = DayForecast.of(List.of(write(1, "heat", "{'heatMw':3}"), write(2, "", "{'loadMw':1}")));

        assertThat(forecast.document()).isEqualTo(json("{'loadMw':1}"));
    }

    @Test
    void partsWithoutALoadAreNoForecastYet() {
        assertThat(DayForecast.of(List.of(write(1, "heat", "{'heatMw':3}"))).hasLoad())
                .isFalse();
    }

    private static Entry write(long position, String part, String document) {
        Key key = new Key("a", LocalDate.EPOCH, Kind.FORECAST, part);
        return new Entry(Event.of(key, json(document), Instant.EPOCH), position, Instant.EPOCH);
    }

    private static JsonNode json(String text) {
        return Payload.ofJson(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8))
                .tree();
    }
}
