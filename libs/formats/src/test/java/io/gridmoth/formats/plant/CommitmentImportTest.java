package io.gridmoth.formats.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridmoth.formats.Samples;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.Commitment.StartCost;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommitmentImportTest {
    private static final String PGLIB = Samples.text("pglib-uc.json");

    private static ImportedCase read(FileContent file, boolean commit, String... mappings) {
        return PlantImport.read(
                file,
                "units",
                new ImportOptions(null, List.of(mappings), null, null, null, null, commit, OptionStyle.FLAG));
    }

    /** A unit of 10 to 50 MW, with further columns. */
    private static FileContent table(String headings, String cells) {
        return Samples.file("Unit;Pmin;Pmax;Cost;" + headings + "\nA;10;50;20;" + cells + "\n");
    }

    private static Commitment commitment(String headings, String cells, String... mappings) {
        return units(read(table(headings, cells), true, mappings)).get(0).commitment();
    }

    private static List<ThermalUnit> units(ImportedCase imported) {
        return imported.problem().system().thermalUnits();
    }

    @Test
    void aPglibInstanceKeepsEveryRule() {
        ImportedCase imported = read(Samples.file(PGLIB), false);
        DispatchCase problem = imported.problem();
        ThermalUnit base = units(imported).get(0);
        ThermalUnit peak = units(imported).get(1);

        assertThat(base.commitment())
                .isEqualTo(new Commitment(168, 8, List.of(new StartCost(8, 900)), 30, 40, true, 5));
        assertThat(List.of(base.rampUpMwPerHour(), base.rampDownMwPerHour(), base.initialMw()))
                .containsExactly(70.0, 80.0, 0.0);
        assertThat(((CostCurve.Piecewise) base.cost()).points()).endsWith(new CostCurve.Point(100, 2050));
        assertThat(peak.commitment())
                .isEqualTo(
                        new Commitment(1, 2, List.of(new StartCost(2, 100), new StartCost(4, 180)), 60, 60, false, 3));
        assertThat(peak.initialMw()).isNull();
        assertThat(problem.forecast().loadMw()).isEqualTo(Series.of(90, 150, 60));
        assertThat(problem.forecast().reserveMw()).isEqualTo(Series.of(5, 10, 0));
        assertThat(problem.forecast().mustRun()).isEqualTo(Map.of("base", Series.constant(1)));
        assertThat(problem.forecast().renewables())
                .containsExactly(new Renewable("sun", Series.of(25, 20, 0), Series.of(0, 5, 0)));
        assertThat(CaseJson.read(imported.document())).isEqualTo(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "time_periods": 3 | "time_periods": 4        | demand: has 3 values, but time_periods is 4
            "must_run": 0     | "must_run": 0, "fuel": 2 | thermal_generators.peak.fuel: unknown field
            "unit_on_t0": 0,  | ''                       | thermal_generators.peak.unit_on_t0: is missing
            "lag": 2          | "lag": 3                 | the first lag, 3, is above time_down_minimum 2
            """)
    void aFaultyPglibInstanceIsRefusedByName(String sound, String faulty, String message) {
        assertThatThrownBy(() -> read(Samples.file(PGLIB.replace(sound, faulty)), false))
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Min up time (h);Min down time (h);Start cost ($)           | 4;2;500
            min_up_time;min_down_time;start_up_cost                    | 4;2;500
            MUT;MDT;Startup cost [EUR/start]                           | 4;2;500
            Minimum Run Time (min);Minimum off time min;Start-up (k€)  | 240;120;0.5
            Min up（min）;Min down（ｈ）;Start cost（＄）              | 240;2;500
            Min up (h) (h);Min down (min) (min);Start cost ($) ($)     | 4;120;500
            Min Up Time Hr;MinDownHours;Start costs ($/MW)             | 4;2;10
            minUpHours;min_down_h;startup_cost_usd_per_kw              | 4;2;0.01
            Min up;Min down;Start fuel (GJ);Fuel price (ct/GJ)         | 4;2;100;500
            """)
    void usualSpellingsAndUnitsGiveTheSameCommitment(String headings, String cells) {
        assertThat(commitment(headings, cells))
                .isEqualTo(Commitment.FREE.toBuilder()
                        .minUpHours(4)
                        .minDownHours(2)
                        .startCosts(List.of(new StartCost(0, 500)))
                        .build());
    }

    @Test
    void startsCostMoreAfterALongerRest() {
        assertThat(commitment(
                                "Hot start cost;Warm start cost;Cold start cost;Warm after (h);Cold after (d)",
                                "10;20;30;8;2")
                        .startCosts())
                .containsExactly(new StartCost(0, 10), new StartCost(8, 20), new StartCost(48, 30));
        assertThat(commitment("Start cost;Cold start cost;Cold start time (h)", "10;30;6")
                        .startCosts())
                .containsExactly(new StartCost(0, 10), new StartCost(6, 30));
        assertThat(commitment("MDT;hcost;ccost;Cold start hours", "8;45;90;5", "Cold start hours=coldAfterMinDownHours")
                        .startCosts())
                .containsExactly(new StartCost(0, 45), new StartCost(14, 90));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Initial status (h)              | -5    | false | 5
            Initial state                   | 8     | true  | 8
            Initial status                  | 0     | false | Infinity
            Initially on;Initial hours      | yes;3 | true  | 3
            up_time_before;down_time_before | 0;2   | false | 2
            P0                              | 0     | false | Infinity
            Owner                           | City  |       | Infinity
            """)
    void theInitialStateIsRead(String headings, String cells, Boolean on, double hours) {
        assertThat(commitment(headings, cells))
                .isEqualTo(Commitment.FREE.toBuilder()
                        .initiallyOn(on)
                        .initialHours(hours)
                        .build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Min up time (periods)                 | 4     | "Min up time (periods)": is not in hours
            Start cost ($/h)                      | 4     | "Start cost ($/h)": is not a cost for each start
            Start heat (GJ);Fuel price ($/MMBtu)  | 4;3   | the same unit of heat
            Hot start cost;Cold start cost        | 4;9   | line 2, Cold start cost (A): needs the rest after which
            Cold start hours                      | 4     | --map=COLUMN=coldAfterMinDownHours
            Start                                 | 1987  | "Start": may bear on when units run
            Max starts per day                    | 2     | "Max starts per day": may bear on when units run
            Initial hours                         | 3     | does not say whether the unit was on or off
            Must run                              | maybe | line 2, Must run (A): "maybe" is neither yes nor no
            """)
    void whatIsNotUnderstoodIsRefusedByNameButOnlyWithTheFlag(String headings, String cells, String message) {
        assertThatThrownBy(() -> commitment(headings, cells)).hasMessageContaining(message);

        ImportedCase plain = read(table(headings, cells), false);
        assertThat(units(plain)).containsExactly(ThermalUnit.of("A", 10, 50, CostCurve.quadratic(0, 20, 0)));
        assertThat(plain.notes()).anyMatch(note -> note.endsWith("give --commit."));
    }

    @Test
    void aRuleThatACommitmentBreaksIsNamedWithItsLine() {
        assertThatThrownBy(() -> commitment("Start limit (MW)", "4"))
                .hasMessageStartingWith("line 2, commitment.startMw (A): ");
    }

    @Test
    void limitsAreReadAndAUnitThatMustRunGetsNoCommitment() {
        assertThat(commitment("ramp_limit_start_up;Shutdown limit (kW)", "0.5;12000"))
                .isEqualTo(Commitment.FREE.toBuilder().startMw(25).stopMw(12).build());
        assertThat(commitment("Must run", "yes")).isNull();
    }

    @Test
    void matpowerGivesStartCostsAndSaysThatShutdownCostsAreLeftOut() {
        ImportedCase imported =
                read(Samples.file(Samples.text("grid.m").replace("2 0 0 3 0.02", "2 1500 200 3 0.02")), true);

        assertThat(units(imported))
                .extracting(ThermalUnit::commitment)
                .containsExactly(
                        Commitment.FREE.toBuilder()
                                .startCosts(List.of(new StartCost(0, 1500)))
                                .build(),
                        Commitment.FREE);
        assertThat(imported.notes()).anyMatch(note -> note.contains("shutdown") && note.endsWith("G1."));
    }

    @Test
    void theRtsGmlcTableGivesTheStartCostsOfThePglibInstance() {
        Path real = Path.of(System.getProperty("gridmoth.shared"), "real");
        assumeTrue(Files.exists(real.resolve("pglib-uc")));
        Map<String, Commitment> fromTable = units(read(FileContent.of(real.resolve("rts-gmlc/gen.csv")), true)).stream()
                .collect(Collectors.toMap(ThermalUnit::id, ThermalUnit::commitment));

        List<ThermalUnit> published =
                units(read(FileContent.of(real.resolve("pglib-uc/rts_gmlc/2020-01-27.json")), false));

        assertThat(published).hasSize(73).allSatisfy(unit -> {
            Commitment own = fromTable.get(unit.id());
            assertThat(Math.ceil(own.minUpHours())).isEqualTo(unit.commitment().minUpHours());
            assertThat(Math.ceil(own.minDownHours()))
                    .isEqualTo(unit.commitment().minDownHours());
            for (double rest = unit.commitment().minDownHours(); rest < 170; rest++) {
                assertThat(own.startCost(rest))
                        .as("%s after %s h", unit.id(), rest)
                        .isCloseTo(unit.commitment().startCost(rest), within(0.011));
            }
        });
    }
}
