package io.gridmoth.forecast;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.Json;
import jakarta.ws.rs.core.Response;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConversionResourceTest {
    private final ConversionResource conversions = new ConversionResource();

    private static JsonNode body(Response answer) {
        return Json.parse((byte[]) answer.getEntity());
    }

    @Test
    void aFileOfPricesIsShownAndReadAsPrices() {
        byte[] file = IntStream.range(0, 24)
                .mapToObj(hour -> "2026-06-15 %02d:00,-0.25".formatted(hour))
                .collect(Collectors.joining("\n", "Start,NOK/kWh\n", "\n"))
                .getBytes(UTF_8);

        JsonNode series = body(conversions.readSeries(Requests.withQuery("date=2026-06-15", "time-zone=UTC"), file));

        assertThat(series.get("pricePerMwh")).hasSize(24).allMatch(price -> price.asDouble() == -250);
        assertThat(body(conversions.previewSeries(Requests.withQuery(), file)).findValuesAsText("prices"))
                .containsExactly("false", "true");
    }

    @Test
    void aMatpowerFileKeepsItsNetworkOnRequest() {
        byte[] file = """
                function mpc = two
                mpc.baseMVA = 100;
                mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 50 0 0 0 1 1 0 230 1 1.1 0.9];
                mpc.gen = [1 0 0 0 0 1 100 1 80 0];
                mpc.branch = [1 2 0 0.1 0 60 0 0 0 0 1 -360 360];
                mpc.gencost = [2 0 0 2 10 0];
                """.getBytes(UTF_8);

        assertThat(body(conversions.importCase(Requests.withQuery("network=true"), file))
                        .at("/case/system/network/lines"))
                .hasSize(1);
        assertThat(body(conversions.importCase(Requests.withQuery(), file)).findValue("lines"))
                .isNull();
    }
}
