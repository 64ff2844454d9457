package io.gridmoth.results.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.formats.json.Json;
import org.junit.jupiter.api.Test;

class RevisionSummaryTest {
    @Test
    void tellsLackingReserveFromUnservedDemandAndSurplus() {
        String revision = """
                {"periodMinutes": 30, "status": "SHORTFALL",
                 "shortfall": {"powerMw": [8, -4], "heatMw": [2, 0], "reserveMw": [6, 20]}}""";

        assertThat(RevisionSummary.of(Json.parse(revision)).path("shortfallMwh"))
                .isEqualTo(
                        Json.object().put("unserved", 5.0).put("surplus", 2.0).put("reserve", 13.0));
    }

    @Test
    void oneIslandsSurplusDoesNotHideAnothersLack() {
        String revision = """
                {"periodMinutes": 60, "shortfall": {"powerMw": [3, 0], "busMw": {"a": [0, 5], "b": [0, -5]}}}""";

        assertThat(RevisionSummary.of(Json.parse(revision)).path("shortfallMwh"))
                .isEqualTo(
                        Json.object().put("unserved", 8.0).put("surplus", 5.0).put("reserve", 0.0));
    }
}
