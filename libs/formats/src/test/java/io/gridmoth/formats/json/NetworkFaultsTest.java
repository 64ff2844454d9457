package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.Samples;
import io.gridmoth.model.Bus;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Security;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad markets and networks, made by changing a sound case. */
class NetworkFaultsTest {
    private static JsonNode changed(String... pointersAndValues) {
        JsonNode tree = Samples.json("version-1/network.json");
        for (int i = 0; i < pointersAndValues.length; i += 2) {
            JsonPointer pointer = JsonPointer.compile(pointersAndValues[i].replace("~", "/system/network"));
            ((ObjectNode) tree.at(pointer.head()))
                    .set(
                            pointer.last().getMatchingProperty(),
                            Json.parse("[" + pointersAndValues[i + 1] + "]").get(0));
        }
        return tree;
    }

    @Test
    void theSampleScheduleHolds() {
        Schedule schedule = ScheduleJson.read(Samples.json("version-1/network-schedule.json"));

        Verification checked =
                Verifier.verify(CaseJson.read(changed()), schedule.dispatch(), schedule.shortfall(), 1e-6);

        assertThat(checked.violations()).isEmpty();
        assertThat(checked.totals()).isEqualTo(schedule.totals());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /system/thermalUnits/0/bus | "a" | system.thermalUnits[0].bus (G) | no bus "a". Did you mean "A"?
            /system/thermalUnits/0/bus | null | system.thermalUnits[0].bus (G) | is missing
            /system/chpUnits | [{"id": "H", "cost": {}, "region": [{"powerMw": 0, "heatMw": 0}, {"powerMw": 1, "heatMw": 1}]}] | system.chpUnits[0].bus (H) | is missing
            /forecast/renewables | [{"id": "W", "availableMw": 1}] | forecast.renewables[0].bus (W) | is missing
            /forecast/markets/0/bus | null | forecast.markets[0].bus (M) | is missing
            /fleets/0/bus | "Z" | fleets[0].bus (F) | no bus "Z"
            /fleets/0/groups | [{"id": "g", "bus": "A"}] | fleets[0].groups[0].bus (g) | at its fleet's bus
            /forecast/busLoadMw/Z | 1 | forecast.busLoadMw.Z | no bus "Z"
            /forecast/busLoadMw/C | [1] | forecast.busLoadMw.C | has 1 value
            /system/losses | {} | system.losses | cannot be given with a network
            ~/buses | [] | system.network.buses | is empty
            ~/buses/1/loadShare | 0 | forecast.loadMw[0] | 60 MW of it in period 1 is at no bus: no bus has a loadShare
            ~/buses/0/loadShare | -1 | forecast.loadMw[0] | loadShares add up to 0
            ~/buses/2/id | "A" | system.network.buses[2].id (A) | duplicate
            ~/lines/0/to | "D" | system.network.lines[0].to (L1) | no bus "D"
            ~/lines/0/to | "A" | system.network.lines[0] (L1) | from bus "A" to itself
            ~/links/0/to | "B" | system.network.links[0] (DC) | from bus "B" to itself
            ~/lines/0/reactance | 0 | system.network.lines[0].reactance (L1) | is 0
            ~/lines/0/reactance | 1e-300 | system.network.lines[0].reactance (L1) | too small
            ~/lines/0/reactance | -0.1 | system.network | is singular: a negative reactance (L1)
            ~/lines/0/maxMw | -1 | system.network.lines[0].maxMw (L1) | negative
            ~/lines/0/emergencyMw | -1 | system.network.lines[0].emergencyMw (L1) | negative
            ~/lines/0/shiftDegrees | 400 | system.network.lines[0].shiftDegrees (L1) | not between
            ~/lines/0/id | "G" | system.network.lines[0].id (G) | also the id of system.thermalUnits[0]
            ~/links/0/id | "L1" | system.network.links[0].id (L1) | also the id of system.network.lines[0]
            ~/links/0/minMw | 6 | system.network.links[0] (DC) | above maxMw 5
            ~/baseMva | 0 | system.network.baseMva | above 0
            ~/security | "n-2" | system.network.security | Give "n-1"
            /forecast/availableMw | {"L3": 0} | forecast.availableMw.L3 | no unit, line or link "L3"
            /forecast/mustRun | {"L1": 1} | forecast.mustRun.L1 | no unit "L1"
            /forecast/markets/0/pricePerMwh | [1, 2, 3] | forecast.markets[0].pricePerMwh (M) | has 3 values
            /forecast/markets/0/sellPricePerMwh | 31 | forecast.markets[0].sellPricePerMwh (M) | above pricePerMwh 30 in period 1
            /forecast/markets/0/maxBuyMw | -1 | forecast.markets[0].maxBuyMw (M) | negative
            /forecast/markets/0/maxSellMw | -1 | forecast.markets[0].maxSellMw (M) | negative
            /forecast/markets/0/emissionPerMwh | -1 | forecast.markets[0].emissionPerMwh (M) | negative
            /fleets/0/dischargeCostPerMwh | -1 | fleets[0].dischargeCostPerMwh (F) | negative
            /solver/lookAheadHours | -1 | solver.lookAheadHours | negative
            """)
    void aFaultIsNamed(String pointer, String value, String place, String message) {
        assertThatThrownBy(() -> CaseJson.read(changed(pointer, value)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(place + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void aNetworkMayBeSingularInOnePeriodAlone() {
        String lines = """
                [{"id": "P", "from": "A", "to": "B", "reactance": 0.3}, {"id": "Q", "from": "B", "to": "C", "reactance": -0.1},
                 {"id": "R", "from": "C", "to": "A", "reactance": -0.2}, {"id": "S", "from": "A", "to": "B", "reactance": 1}]""";

        CaseJson.read(changed("~/lines", lines));
        assertThatThrownBy(() -> CaseJson.read(changed("~/lines", lines, "/forecast/availableMw", "{\"S\": [5, 0]}")))
                .hasMessageStartingWith("forecast.availableMw: without S, in period 2, the network is singular");
    }

    @Test
    void aLinkCannotBeDeratedBelowItsLeastFlow() {
        assertThatThrownBy(() ->
                        CaseJson.read(changed("~/links/0/minMw", "3", "/forecast/availableMw", "{\"DC\": [0, 2]}")))
                .hasMessageStartingWith("forecast.availableMw.DC[1]: 2 is below the link's least flow of 3 MW");
    }

    @Test
    void aMarketNeedsNoUnitsAndABusNoNetwork() {
        assertThat(CaseJson.read(changed("/system", "{}")).forecast().markets()).hasSize(1);
        assertThatThrownBy(() -> CaseJson.read(changed("/system", "{}", "/forecast/markets", "[]")))
                .hasMessageContaining("has no units, and the forecast has no renewables and no markets");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20001 | 1 | NONE | 1 | has 20001 buses; the limit is 20000
            10 | 30001 | NONE | 1 | has 30001 lines; the limit is 30000
            10 | 5001 | N_MINUS_1 | 1 | has 5001 lines under N-1; the limit is 5000
            4000 | 100 | NONE | 744 | 4100 buses, lines and links over 744 periods make 3050400
            100 | 400 | N_MINUS_1 | 744 | make 297600 flows; under N-1 the limit is 250000
            5000 | 25000 | NONE | 1 | too densely meshed
            """)
    void tooLargeANetworkIsRefused(int buses, int lines, Security security, int periods, String message) {
        Random random = new Random(1);
        Network network = Network.of(
                IntStream.range(0, buses).mapToObj(n -> new Bus("" + n, 1)).toList(),
                IntStream.range(0, lines)
                        .mapToObj(n -> Line.of(
                                "L" + n, "" + n % buses, "" + (n + 1 + random.nextInt(buses - 1)) % buses, 1, 1))
                        .toList());
        PowerSystem system = PowerSystem.of(List.of()).toBuilder()
                .network(network.toBuilder().security(security).build())
                .build();

        assertThatThrownBy(() -> CaseValidator.validate(DispatchCase.of(system, Forecast.ofLoad(new double[periods]))))
                .hasMessageContaining(message);
    }
}
