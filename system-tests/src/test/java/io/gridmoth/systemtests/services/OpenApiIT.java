package io.gridmoth.systemtests.services;

import static io.gridmoth.systemtests.services.Scheduling.DATE;
import static io.gridmoth.systemtests.services.Scheduling.asOf;
import static io.gridmoth.systemtests.services.Scheduling.firstRevision;
import static io.gridmoth.systemtests.services.Scheduling.revise;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import io.gridmoth.local.Stack;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Days;
import io.gridmoth.systemtests.harness.Http;
import io.gridmoth.systemtests.harness.SharedSystem;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OpenApiIT {
    private final Http http = SharedSystem.http();

    @BeforeAll
    static void scheduleADay() {
        Http http = SharedSystem.http();
        http.put("fleets/described/cars/days/" + DATE, "{\"maxChargeMw\":1}").version();
        firstRevision(http, "described");
        http.put("systems/described", Days.SYSTEM.replace("\"dear\",", "\"dear\", \"commitment\": {},"))
                .version();
        revise(http, "described", 250, asOf("12:00"));
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void theDocumentHasTheRoutesAndParametersOfTheCode(Service service) throws Exception {
        Map<String, Set<String>> documented =
                ApiDocument.served(SharedSystem.stack(), service).operations();

        Map<String, Set<String>> coded = RoutesInCode.of(service);
        coded.forEach((route, parameters) -> {
            if (parameters.remove(RoutesInCode.ANY)) {
                parameters.addAll(documented.getOrDefault(route, Set.of()));
            }
        });

        assertThat(documented).isNotEmpty().isEqualTo(coded);
    }

    @ParameterizedTest
    @CsvSource({
        "OPTIMIZER, systems",
        "OPTIMIZER, systems/{system}",
        "OPTIMIZER, systems/{system}/days/{date}",
        "FORECAST, forecasts/{system}/{date}",
        "AGGREGATOR, fleets/{system}",
        "AGGREGATOR, fleets/{system}/{fleet}/days/{date}",
        "RESULTS, schedules",
        "RESULTS, schedules/{system}/{date}",
        "RESULTS, schedules/{system}/{date}/revisions",
        "RESULTS, schedules/{system}/{date}/revisions/{revision}",
        "RESULTS, schedules/{system}/{date}/revisions/{revision}/case"
    })
    void anAnswerHasTheFieldsOfItsSchemaAndNoOthers(Service service, String route) {
        Stack stack = SharedSystem.stack();
        JsonSchema schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(
                        SchemaLocation.of(stack.replicas(service).get(0).address() + "/q/openapi"),
                        ApiDocument.served(stack, service).answerSchema("/api/v1/" + route));
        String path = route.replace("{system}", "described")
                .replace("{date}", DATE)
                .replace("{fleet}", "cars")
                .replace("{revision}", "2");

        ObjectNode answer = (ObjectNode) http.get(path).json(200);

        assertThat(schema.validate(answer)).isEmpty();
        assertThat(schema.validate(answer.put("undocumented", 1))).isNotEmpty();
    }
}
