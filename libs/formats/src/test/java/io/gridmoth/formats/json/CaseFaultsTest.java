package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.Samples;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.InvalidInputException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row changes one value of a sound case, and gives the place and the cause that the refusal must name. */
class CaseFaultsTest {
    private static ObjectNode changed(String sample, String pointer, String value) {
        ObjectNode tree = (ObjectNode) Samples.json("version-1/" + sample + ".json");
        int slash = pointer.lastIndexOf('/');
        if (tree.at(pointer.substring(0, slash)) instanceof ArrayNode list) {
            list.set(Integer.parseInt(pointer.substring(slash + 1)), Json.parse(value));
            return tree;
        }
        ObjectNode parent = (ObjectNode) tree.at(pointer.substring(0, slash));
        if (value == null) {
            parent.remove(pointer.substring(slash + 1));
        } else {
            parent.set(pointer.substring(slash + 1), Json.parse(value));
        }
        return tree;
    }

    private static List<Fault> faults(JsonNode tree) {
        return catchThrowableOfType(InvalidInputException.class, () -> CaseJson.read(tree))
                .faults();
    }

    private static void assertFirstFault(JsonNode tree, String place, String cause) {
        Fault fault = faults(tree).get(0);
        assertThat(fault.place()).as(fault.message()).endsWith(place);
        assertThat(fault.message()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /formatVersion | 2 | formatVersion | 2 is not supported
            /forcast | {} | forcast | Did you mean "forecast"?
            /system/periodMinutes | 20 | system.periodMinutes | 20 is not one of 5, 10, 15, 30 and 60
            /system/timeZone | "Europe/Zurick" | system.timeZone | Did you mean "Europe/Zurich"?
            /system/thermalUnits/0/rampUp | 5 | system.thermalUnits[0].rampUp (G1) | Did you mean "rampUpMwPerHour"?
            /system/thermalUnits/0/maxMW | 5 | [0].maxMW (G1) | Did you mean "maxMw"?
            /system/thermalUnits/0/maxMw | | [0].maxMw (G1) | is missing
            /system/thermalUnits/0/maxMw | "150" | [0].maxMw (G1) | a number is expected, not the text "150"
            /system/thermalUnits/0/maxMw | NaN | [0].maxMw (G1) | a finite number is expected
            /system/thermalUnits/0/maxMw | 1e12 | [0].maxMw (G1) | too large
            /system/thermalUnits/0/minMw | 200 | thermalUnits[0] (G1) | minMw 200 is above maxMw 150
            /system/thermalUnits/0/rampUpMwPerHour | -1 | rampUpMwPerHour (G1) | -1 is negative
            /system/thermalUnits/0/prohibitedZones | [{"fromMw": 0, "toMw": 151}] | prohibitedZones (G1) | leave no output
            /system/thermalUnits/0/prohibitedZones | [{"fromMw": 10, "toMw": 130}, {"fromMw": 5, "toMw": 11}] | initialMw (G1) | the ramps reach no output
            /system/thermalUnits/0/cost/valveFrequency | 300 | valveFrequency (G1) | swapped
            /system/thermalUnits/0/emission/expRate | 8 | expRate (G1) | overflow
            /system/thermalUnits/1/id | "G1" | [1].id (G1) | also the id of system.thermalUnits[0]
            /system/thermalUnits/1/maxMw | 120 | points (G2) | does not cover minMw 0 to maxMw 120
            /system/thermalUnits/1/cost/linear | 3 | cost (G2) | both points and coefficients
            /system/thermalUnits/1/cost/points/1/mw | 0 | points[1] (G2) | rising output
            /system/chpUnits/0/region/1/powerMw | 90 | region (C1) | crosses the edge
            /system/chpUnits/0/region | [] | region (C1) | at least 3
            /system/losses/b0 | [1, 2] | losses.b0 | has 2 values, but the system has 3
            /forecast/loadMw | [] | forecast.loadMw | has no periods
            /forecast/loadMw | [1, null, 3] | forecast.loadMw[1] | not null
            /forecast/heatMw | [1, 2] | forecast.heatMw | has 2 values, but loadMw has 3
            /forecast/availableMw/G3 | 0 | availableMw.G3 | no unit "G3". Did you mean
            /forecast/availableMw/G1 | [150, 5, 0] | availableMw.G1[1] | 5 is below the unit's lowest output of 10
            /forecast/renewables/0/minMw | 7 | minMw (Sun) | 7 is above availableMw 5 in period 1
            /forecast/renewables/0/capacityMw | 12 | capacityMw (Sun) | 12 is below the 15 MW
            /forecast/renewables/1/id | "G1" | renewables[1].id (G1) | duplicate
            /forecast/renewables/1/windSpeedMs | [8, -1, 2] | windSpeedMs (Hill) | -1 in period 2
            /forecast/renewables/1/turbine/ratedSpeedMs | 30 | turbine (Hill) | must rise in that order
            /forecast/scenarios/0/probability | 0.5 | forecast.scenarios | add up to 0.75
            /forecast/scenarios/1/renewables/0/id | "Son" | renewables[0].id | Did you mean "Sun"?
            /forecast/uncertainty | {} | forecast.uncertainty | cannot be given with scenarios
            /fleets/0/chargeEfficiency | 90 | chargeEfficiency (Vans) | Is it a percentage?
            /fleets/0/minEnergyMwh | [10, 1, 1] | minEnergyMwh[0] (Vans) | above maxEnergyMwh 9
            /fleets/0/finalEnergyMwh | 8 | finalEnergyMwh (Vans) | holds at most 7 MWh
            /fleets/0/drivingMwh | [9, 0, 0] | minEnergyMwh (Vans) | 1 is out of reach
            /system/boilers/0/minMw | -1 | minMw (B1) | negative
            /fleets/1/maxChargeMw | 0 | fleets[1].maxChargeMw (Depot) | binds the sum of its groups
            /objective/costWeight | -1 | objective.costWeight | negative
            /solver/timeLimitSeconds | 4000 | solver.timeLimitSeconds | at most 3600
            """)
    void aFaultNamesItsPlaceAndCause(String pointer, String value, String place, String cause) {
        assertFirstFault(changed("case", pointer, value), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /forecast/uncertainty/loadSigma | 10 | loadSigma | 0.1 is 10%
            /forecast/uncertainty/draws | 1000000 | draws | from 1 to 3000
            /forecast/uncertainty/scenarios | 41 | scenarios | from 1 to 40
            /forecast/uncertainty/renewables | ["Wnd"] | renewables[0] | Did you mean "Wind"?
            /fleets/0/population/mode | "optimal" | mode (Cars) | Did you mean "optimised"?
            """)
    void soDoesOneInWhatIsDerived(String pointer, String value, String place, String cause) {
        assertFirstFault(changed("drawn", pointer, value), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /system/thermalUnits/0/commitment | true | [0].commitment (Coal) | an object is expected
            /system/thermalUnits/0/commitment/minUp | 1 | commitment.minUp (Coal) | Did you mean "minUpHours"?
            /system/thermalUnits/0/commitment/minUpHours | -1 | commitment.minUpHours (Coal) | negative
            /system/thermalUnits/0/commitment/minDownHours | -1 | commitment.minDownHours (Coal) | negative
            /system/thermalUnits/0/commitment/initialHours | -8 | commitment.initialHours (Coal) | negative
            /system/thermalUnits/0/commitment/initiallyOn | 1 | commitment.initiallyOn (Coal) | true or false
            /system/thermalUnits/0/commitment/initiallyOn | false | commitment.initiallyOn (Coal) | is false, but initialMw is 60
            /system/thermalUnits/0/initialMw | -1 | [0].initialMw (Coal) | -1 is negative
            /system/thermalUnits/0/minMw | -5 | [0].commitment (Coal) | not supported for a unit that can draw power
            /system/thermalUnits/0/maxReserveMw | -1 | [0].maxReserveMw (Coal) | negative
            /system/thermalUnits/1/commitment/startMw | 9 | commitment.startMw (Gas) | 9 is below minMw 10, so the unit could never start
            /system/thermalUnits/1/commitment/stopMw | 9 | commitment.stopMw (Gas) | never stop
            /system/thermalUnits/1/prohibitedZones | [{"fromMw": 5, "toMw": 35}] | commitment.stopMw (Gas) | outside the prohibited zones, 35
            /system/thermalUnits/1/commitment/startCosts/1/cost | 99 | startCosts (Gas) | fall from 100 after 0 hours to 99 after 6 hours
            /system/thermalUnits/1/commitment/startCosts/1/offHours | 0 | startCosts (Gas) | two costs for one rest
            /system/thermalUnits/1/commitment/startCosts/0/cost | -1 | startCosts (Gas) | cost -1 after 0 hours must be from 0
            /system/thermalUnits/1/commitment/startCosts/0/offHours | -1 | startCosts (Gas) | offHours -1 must be from 0
            /forecast/mustRun/Cole | 1 | forecast.mustRun.Cole | no unit "Cole". Did you mean "Coal"?
            /forecast/mustRun/Coal | [0, 40, 1] | mustRun.Coal[1] | 40 is neither 0 nor 1
            /forecast/mustRun/Coal | [0, 1] | mustRun.Coal | has 2 values
            /forecast/reserveMw | [1, -2, 3] | forecast.reserveMw[1] | negative
            /fleets/0/id | "Gas" | fleets[0].id (Gas) | also the id of a unit
            /fleets/0/maxReserveMw | [1, 2] | maxReserveMw (Depot) | has 2 values
            /fleets/0/groups/0/maxReserveMw | 3 | fleets[0].maxReserveMw (Depot) | 2 is below the 3 MW that its groups state
            """)
    void soDoesOneInCommitmentOrReserve(String pointer, String value, String place, String cause) {
        assertFirstFault(changed("commitment", pointer, value), place, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            commitment | /system/thermalUnits/0/initialMw | 0
            commitment | /system/thermalUnits/0/initialMw | 25
            commitment | /system/thermalUnits/1/initialMw | -0.2
            commitment | /system/thermalUnits/1/commitment | {}
            commitment | /system/thermalUnits/1/commitment/startMw | 9.9999999999999
            commitment | /system/thermalUnits/1/commitment/startCosts | [{"offHours": 168, "cost": 9e12}, {"cost": 0.001}]
            case | /system/thermalUnits/0/minMw | -50
            case | /system/chpUnits/0/region | [{"powerMw": 0.001, "heatMw": 0.002}, {"powerMw": 0.005, "heatMw": 0.01}]
            case | /system/thermalUnits/1 | {"id": "G2", "minMw": 0.001, "maxMw": 0.005, "cost": {"linear": 4.5e6, "quadratic": 2e8, "cubic": 1e10}}
            case | /system/thermalUnits/1 | {"id": "G2", "minMw": 0, "maxMw": 1e5, "cost": {"constant": 1e10, "linear": 4.5e6, "quadratic": 20}}
            case | /fleets/0 | {"id": "G1", "maxChargeMw": 1, "minEnergyMwh": 3, "initialEnergyMwh": 1.6}
            drawn | /fleets/0/maxReserveMw | 1
            """)
    void whatIsUnusualButSoundIsAccepted(String sample, String pointer, String value) {
        DispatchCase problem = CaseJson.read(changed(sample, pointer, value));

        assertThat(problem).isNotEqualTo(CaseJson.read(Samples.json("version-1/" + sample + ".json")));
    }

    @Test
    void sizesBeyondTheLimitsAreRefused() {
        String unit = "{\"id\": \"G\", \"minMw\": 0, \"maxMw\": 1, \"cost\": {}}";

        assertFirstFault(
                changed("case", "/forecast/loadMw", Collections.nCopies(745, 1).toString()),
                "loadMw",
                "745 periods; the limit is 744");
        assertFirstFault(
                changed(
                        "drawn",
                        "/system/thermalUnits",
                        Collections.nCopies(20_001, unit).toString()),
                "system",
                "the limit is 20000");
        assertFirstFault(
                changed(
                        "case",
                        "/forecast/scenarios",
                        Collections.nCopies(101, "{\"probability\": 0}").toString()),
                "scenarios",
                "the limit is 100");
    }

    @Test
    void everyFaultIsReportedAndNoneThatFollowsFromAnother() {
        ObjectNode tree = changed("case", "/system/thermalUnits/0/maxMw", null);
        tree.withObject("/system/thermalUnits/0").put("maxMv", 150);
        tree.withObject("/system/boilers/0").put("minMw", 99);

        assertThat(faults(tree))
                .extracting(Fault::place)
                .containsExactly("system.thermalUnits[0].maxMv (G1)", "system.boilers[0] (B1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"a": 1,} | line 1, column 9: malformed JSON: a comma stands before }
            {"a": [1, 2 | cut short
            {"a": 1, "a": 2} | duplicate field "a"
            {"a": 1} // note | no comments
            {'a': 1} | straight double quotes
            {} {} | more follows
            ` ` | empty
            {"powerMw": {}} | This is a schedule
            [] | an object is expected, not a list
            """)
    void malformedTextIsExplained(String text, String cause) {
        assertThatThrownBy(() -> CaseJson.read(Json.parse(text)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8",
                "UTF-16",
                "UTF-16LE",
                "UTF-16BE",
                "x-UTF-16LE-BOM",
                "UTF-32",
                "X-UTF-32LE-BOM",
                "windows-1252"
            })
    void theEncodingMakesNoDifference(String encoding) {
        byte[] file = Samples.text("version-1/case.json").getBytes(Charset.forName(encoding));

        assertThat(Json.parse(file)).isEqualTo(Samples.json("version-1/case.json"));
    }

    @Test
    void aCodePageThatCannotBeToldIsRefused() {
        assertThatThrownBy(() -> Json.parse("{\n\"name\": \"Москва\"}".getBytes(Charset.forName("windows-1251"))))
                .hasMessageContainingAll("line 2", "UTF-8");
    }
}
