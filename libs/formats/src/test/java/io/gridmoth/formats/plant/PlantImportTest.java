package io.gridmoth.formats.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridmoth.formats.Samples;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.text.FileContent;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PlantImportTest {
    private static final String LETTERS = "Unit,Pmin,Pmax,a,b,c\nSüd,10,200,0.5,20,300\n";
    private static final String NAMED =
            "Name,Min (MW),Max (MW),No-load cost,Marginal cost\nSüd,10.5,200,300,20.25\nNord,0,90,0,45\n";

    private static ImportedCase read(String text, String aIs, String... mappings) {
        return PlantImport.read(
                Samples.file(text),
                "units.csv",
                new ImportOptions(aIs, List.of(mappings), null, null, null, null, false, OptionStyle.FLAG));
    }

    private static List<ThermalUnit> units(String text) {
        return units(read(text, null));
    }

    private static List<ThermalUnit> units(byte[] file) {
        return units(PlantImport.read(FileContent.of(file), "units", ImportOptions.NONE));
    }

    private static List<ThermalUnit> units(ImportedCase imported) {
        return imported.problem().system().thermalUnits();
    }

    @Test
    void lettersAreAskedAbout() {
        assertThatThrownBy(() -> units(LETTERS)).hasMessageContainingAll("ambiguous", "--a=quadratic", "--a=constant");
        assertThat(units(read(LETTERS, "quadratic")).get(0).cost())
                .isEqualTo(new CostCurve.Polynomial(300, 20, 0.5, 0, 0, 0));
        assertThat(units(read(LETTERS, "constant")).get(0).cost())
                .isEqualTo(new CostCurve.Polynomial(0.5, 20, 300, 0, 0, 0));
        assertThat(units(LETTERS.replace("a,b,c", "a ($/MW²h),b ($/MWh),c ($/h)")))
                .isEqualTo(units(read(LETTERS, "quadratic")));
        assertThat(units(read(LETTERS, null, "a=quadratic", "b=linear", "c=constant")))
                .isEqualTo(units(read(LETTERS, "quadratic")));
    }

    @Test
    void theWayOfSavingMakesNoDifference() {
        List<ThermalUnit> expected = List.of(
                ThermalUnit.of("Süd", 10.5, 200, new CostCurve.Polynomial(300, 20.25, 0, 0, 0, 0)),
                ThermalUnit.of("Nord", 0, 90, new CostCurve.Polynomial(0, 45, 0, 0, 0, 0)));

        assertThat(
                        List.of(
                                NAMED,
                                "\ufeff" + NAMED,
                                NAMED.replace(',', ';').replace('.', ','),
                                NAMED.replace(",", " \t "),
                                NAMED.replace("Marginal cost", "MARGINAL_COST"),
                                "Our plants, 2026\n\n" + NAMED.replace("\n", "\r\n,,,,\r\n") + "Total,10.5,290,,\n",
                                "Name,Süd,Nord\nMin (MW),10.5,0\nMax (MW),200,90\nNo-load cost,300,0\nMarginal cost,20.25,45\n"))
                .allSatisfy(text -> assertThat(units(text)).isEqualTo(expected));
        assertThat(List.of(
                        NAMED.getBytes(StandardCharsets.UTF_16),
                        NAMED.getBytes(StandardCharsets.ISO_8859_1),
                        Samples.workbook(NAMED)))
                .allSatisfy(file -> assertThat(units(file)).isEqualTo(expected));
    }

    @Test
    void unitsInTheHeadingsAreConverted() {
        ThermalUnit unit = units("id,Pmax (kW),Pmin (%),Cost (ct/kWh),Ramp (kW/min)\nD1,2000,25,12,50\n")
                .get(0);
        ThermalUnit fuelled = units("id,Pmax,Heat rate (BTU/kWh),Fuel price ($/MMBtu),VOM\nG,100,8000,3,2\n")
                .get(0);

        assertThat(unit)
                .isEqualTo(ThermalUnit.of("D1", 0.5, 2, new CostCurve.Polynomial(0, 120, 0, 0, 0, 0))
                        .withRamps(3, 3));
        assertThat(fuelled.cost()).isEqualTo(new CostCurve.Polynomial(0, 26, 0, 0, 0, 0));
    }

    @Test
    void itSaysWhatItLeftOut() {
        ImportedCase imported =
                read("id,Pmax,Cost,Type,Status,Owner\nA,50,9,coal,1,x\nB,50,0,wind,1,x\nC,50,9,gas,0,x\n", null);

        assertThat(units(imported)).extracting(ThermalUnit::id).containsExactly("A");
        assertThat(imported.placeholderLoad()).isTrue();
        assertThat(String.join("\n", imported.notes()))
                .contains("forecast: B.", "out of service: C.", "\"Owner\"", "placeholder of 25 MW");
    }

    @Test
    void aBlankTermOfTheCostIsNoted() {
        assertThat(read(LETTERS.replace("0.5", "n/a"), "quadratic").notes())
                .contains("A term of the cost has no number and became 0, on lines: 2.");
    }

    @Test
    void faultsNameTheirLines() {
        assertThatThrownBy(() -> units("id,Pmin,Pmax,Cost\nA,0,lots,9\nB,200,175,9\nC,0,5,9\nC,0,5,9\n"))
                .hasMessageContainingAll(
                        "line 2, Pmax (A): \"lots\" is not a number.",
                        "line 3 (B): minMw 200 is above maxMw 175",
                        "it is also the id of line 4");
        assertThatThrownBy(() -> units("id,Pmax,alpha,beta\nA,5,1,2\n")).hasMessageContaining("--map=alpha=constant");
    }

    @Test
    void aMatpowerCaseGivesItsLoadAndBothKindsOfCost() {
        ImportedCase imported = read(Samples.text("grid.m"), null);

        assertThat(units(imported))
                .containsExactly(
                        ThermalUnit.of("G1", 10, 100, new CostCurve.Polynomial(100, 15, 0.02, 0, 0, 0)),
                        ThermalUnit.of(
                                "G2",
                                0,
                                60,
                                new CostCurve.Piecewise(List.of(
                                        new CostCurve.Point(0, 0),
                                        new CostCurve.Point(30, 600),
                                        new CostCurve.Point(60, 1500)))));
        assertThat(imported.problem().forecast().loadMw()).isEqualTo(Series.of(120.5));
        assertThat(String.join("\n", imported.notes()))
                .contains("out of service: G3", "condenser: G4", "network: 2 buses and 1 branch");
    }

    @Test
    void aMatpowerFileThatComputesItsDataIsRefused() {
        assertThatThrownBy(() -> units(Samples.text("grid.m") + "mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;\n"))
                .hasMessageContainingAll("line 23", "savecase");
    }

    @Test
    void aCaseFileStaysAsWritten() {
        byte[] file = Samples.text("version-1/drawn.json").getBytes(StandardCharsets.UTF_16);

        assertThat(PlantImport.read(FileContent.of(file), "case.json", ImportOptions.NONE)
                        .document())
                .isEqualTo(Samples.json("version-1/drawn.json"));
    }

    @Test
    void theRtsGmlcTableHasTheUnitsOfThePublishedCase() {
        Path shared = Path.of(System.getProperty("gridmoth.shared"));
        assumeTrue(Files.exists(shared.resolve("real/rts-gmlc/gen.csv")));
        List<ThermalUnit> expected = CaseJson.read(shared.resolve("cases/rts-gmlc-2020-07-06.json"))
                .system()
                .thermalUnits();

        Map<String, ThermalUnit> imported = units(PlantImport.read(
                        FileContent.of(shared.resolve("real/rts-gmlc/gen.csv")), "gen.csv", ImportOptions.NONE))
                .stream()
                .collect(Collectors.toMap(ThermalUnit::id, unit -> unit));

        assertThat(imported)
                .containsOnlyKeys(expected.stream().map(ThermalUnit::id).toList());
        for (ThermalUnit unit : expected) {
            assertThat(imported.get(unit.id()))
                    .usingRecursiveComparison()
                    .ignoringFields("initialMw")
                    .withEqualsForType((one, other) -> one.equals(other) || Math.abs(one - other) <= 1e-4, Double.class)
                    .isEqualTo(unit);
        }
    }
}
