package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.validation.CaseValidator;
import io.gridmoth.vehicles.population.ChargingMode;
import io.gridmoth.vehicles.population.Population;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VehicleJsonTest {
    private static JsonNode example(String name) {
        return Json.parse(Path.of(System.getProperty("gridmoth.root"), "examples", "vehicles", name + ".json"));
    }

    @ParameterizedTest
    @CsvSource({"yang-2021, 63.75", "yang-2023, 95.625"})
    void theExamplesGiveThePapersLimits(String name, double mw) {
        Fleet fleet = CaseJson.read(example(name)).fleets().get(0);

        assertThat(fleet.maxChargeMw().at(5)).isCloseTo(mw, within(1e-9));
        assertThat(fleet.maxDischargeMw().at(5)).isCloseTo(mw, within(1e-9));
        assertThat(Arrays.stream(fleet.drivingMwh().toArray(24)).sum()).isCloseTo(411, within(1e-9));
    }

    @Test
    void aCaseWithGroupsAndAPopulationReadBackTheSame() {
        JsonNode tree = example("mei-2019");
        ((ObjectNode) tree.at("/fleets/0/population")).put("mode", "optimized");
        DispatchCase problem = CaseJson.read(tree);
        Population cars = PopulationJson.read(tree.at("/fleets/0"));

        assertThat(problem.fleets().get(0).groups()).hasSize(2);
        assertThat(CaseJson.read(Json.parse(Json.compact(CaseJson.write(problem)))))
                .isEqualTo(problem);
        assertThat(PopulationJson.read(PopulationJson.write(cars))).isEqualTo(cars);
    }

    @Test
    void faultsNameTheFleetAndTheField() {
        JsonNode tree = example("mei-2019");
        ObjectNode population = (ObjectNode) tree.at("/fleets/0/population");

        population.put("mode", "offpeak");
        assertThatThrownBy(() -> CaseJson.read(tree))
                .hasMessageStartingWith("fleets[0].population.mode (pev)")
                .hasMessageEndingWith("Did you mean \"off-peak\"?");
        population.put("mode", "epri").put("maxSoc", 90);
        assertThatThrownBy(() -> CaseJson.read(tree))
                .hasMessage("fleets[0].population.maxSoc (pev): 90 is outside 0 to 1. Is it a percentage?");
    }

    @Test
    void aFleetMayLimitItsGroupsPowerButNotTheirEnergy() {
        ObjectNode fleet = (ObjectNode)
                Json.parse(
                        "{\"id\": \"f\", \"maxChargeMw\": 1, \"groups\": [{\"id\": \"a\", \"maxChargeMw\": 2, \"finalEnergyMwh\": 40}]}");

        CaseValidator.validate(FleetJson.read(fleet), PowerSystem.of(List.of()), 24);
        fleet.put("maxEnergyMwh", 30);
        assertThatThrownBy(() -> CaseValidator.validate(FleetJson.read(fleet), PowerSystem.of(List.of()), 24))
                .hasMessageContaining("narrower than its groups");
    }

    @Test
    void aDamagedPopulationIsReadOrRefusedButNeverCrashes() {
        SplittableRandom random = new SplittableRandom(7);
        List<String> values = List.of(
                "0",
                "-1",
                "1",
                "0.5",
                "23",
                "1e308",
                "1e-300",
                "null",
                "\"x\"",
                "[]",
                "[0.5]",
                "{}",
                "true",
                "1000000000");
        JsonNode whole = PopulationJson.write(
                        PopulationJson.read(example("mei-2019").at("/fleets/0")))
                .get("population");
        List<String> fields = whole.properties().stream().map(Map.Entry::getKey).toList();
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            JsonNode tree = example("mei-2019");
            ObjectNode population = (ObjectNode) tree.at("/fleets/0/population");
            population.put("mode", ChargingMode.values()[i % ChargingMode.values().length].label());
            for (int changes = 1 + i % 2; changes > 0; changes--) {
                population.set(
                        fields.get(random.nextInt(fields.size())),
                        Json.parse(values.get(random.nextInt(values.size()))));
            }
            try {
                CaseJson.read(tree);
            } catch (InvalidInputException e) {
                assertThat(e.faults()).allMatch(fault -> fault.place().contains(".population"));
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 1450);
    }
}
