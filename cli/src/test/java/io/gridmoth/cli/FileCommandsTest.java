package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.formats.series.DaySeries;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
    private static final Path UNITS = Invocation.ROOT.resolve("examples/files/units.csv");
    private static final Path SERIES = Invocation.ROOT.resolve("examples/files/load-and-wind.csv");

    @TempDir
    private Path folder;

    private static Invocation series(Path file, Object... more) {
        return Invocation.of(Stream.concat(
                        Stream.of("series", file, "--date", "2026-03-29", "--time-zone", "Europe/Amsterdam"),
                        Stream.of(more))
                .toArray());
    }

    @Test
    void aNetworksTablesAreFoundBesideTheUnitsOrNamed() throws IOException {
        Path units = Files.writeString(folder.resolve("plants.csv"), "Unit,Bus,Pmax,Marginal cost\nG,N,90,20\n");
        Files.writeString(folder.resolve("Buses.csv"), "name,v_nom\nN,100\nS,100\n");
        Files.writeString(folder.resolve("loads.csv"), "name,bus,p_set\ntown,S,30\n");
        Path lines = Files.writeString(folder.resolve("grid.txt"), "name;bus0;bus1;x;s_nom\nL;N;S;2,5;50\n");

        Invocation run = Invocation.of("import", units, "--network", "--n-1", "--lines", lines, "-o", "-");

        assertThat(run.err()).contains("2 buses, 1 line and 0 links");
        assertThat(Json.parse(run.out()).at("/system/network/lines/0/reactance").asDouble())
                .isEqualTo(0.025);
        assertThat(Json.parse(run.out()).at("/system/network/security").asText())
                .isEqualTo("n-1");
        assertThat(Invocation.of("import", units, "-o", "-").out())
                .contains("thermalUnits")
                .doesNotContain("bus");
        Invocation.of("import", units, "--network").assertRefused("named with --lines");
        Invocation.of("import", units, "--lines", lines).assertRefused("--network: is missing");
    }

    @Test
    void aTableAndAnExportMakeACase() {
        Path load = folder.resolve("load.json");
        Path wind = folder.resolve("wind.json");
        series(SERIES, "--column", "Load", "-o", load);
        series(SERIES, "--column", "Wind", "-o", wind);

        Invocation run = Invocation.of(
                "import", UNITS, "--a", "quadratic", "--load", load, "--renewable", "Dunes=" + wind, "-o", "-");
        DispatchCase problem = CaseJson.read(Json.parse(run.out()));

        assertThat(run.err()).contains("4 units", "\"Owner\"");
        assertThat(problem.periods()).isEqualTo(92);
        assertThat(problem.system().periodMinutes()).isEqualTo(15);
        assertThat(problem.system().timeZone()).hasToString("Europe/Amsterdam");
        assertThat(problem.forecast().loadMw().at(0)).isEqualTo(639.8);
        assertThat(problem.forecast().renewables().get(0).availableMw().at(0)).isEqualTo(100);

        series(SERIES, "--column", "Wind", "--period-minutes", 60, "-o", wind);
        Invocation.of("import", UNITS, "--a", "quadratic", "--load", load, "--renewable", "Dunes=" + wind)
                .assertRefused("wind.json", "60 minutes", "--period-minutes");
    }

    @Test
    void aDayWrittenAsCsvReadsBackTheSame() {
        Path csv = folder.resolve("day.csv");
        series(SERIES, "--column", "Load", "-o", csv);

        assertThat(series(csv, "-o", "-").out())
                .contains("639.8")
                .isEqualTo(series(SERIES, "--column", "Load", "-o", "-").out());
    }

    @Test
    void refusalsNameTheFileAndTheFlag() {
        series(SERIES).assertRefused("load-and-wind.csv", "--column", "Load (MW)", "Wind (kWh)");
        series(SERIES, "--stamps", "middle").assertRefused("--stamps", "start, end");
        series(folder.resolve("absent.csv")).assertRefused("absent.csv", "no such file");
        Invocation.of("import", UNITS).assertRefused("units.csv", "--a=quadratic");
        Invocation.of("import", UNITS, "--a", "quadratic", "--load", SERIES).assertRefused("gridmoth series");
    }

    @Test
    void thePublishedDaysMatch() {
        Path published = Invocation.SHARED.resolve("real/series");
        assumeTrue(Files.isDirectory(published));
        for (JsonNode day : Json.parse(published.resolve("expected.json"))) {
            List<String> words = new ArrayList<>(List.of(
                    "series", published.resolve(day.get("file").asText()).toString(), "-o", "-"));
            Map.of("column", "--column", "date", "--date", "timeZone", "--time-zone", "where", "--where")
                    .forEach((field, flag) -> {
                        if (day.has(field)) {
                            words.addAll(List.of(flag, day.get(field).asText()));
                        }
                    });
            DaySeries read =
                    DaySeries.fromJson(Json.parse(Invocation.of(words.toArray()).out()));
            Series expected = JsonCursor.read(day.get("mw"), JsonCursor::series);

            assertThat(read.start()).isEqualTo(day.get("start").asText());
            assertThat(read.periodMinutes()).isEqualTo(day.get("periodMinutes").asInt());
            assertThat(read.mw().toArray(read.mw().length()))
                    .as("%s", words)
                    .containsExactly(expected.toArray(expected.length()), within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"case30_ieee", "case118_ieee", "case500_goc"})
    void thePublishedMatpowerCasesImportAndSolve(String name) {
        Path file = Invocation.SHARED.resolve("real/matpower/pglib_opf_" + name + ".m");
        assumeTrue(Files.exists(file));
        Path problem = folder.resolve("case.json");

        assertThat(Invocation.of("import", file, "-o", problem).out()).contains("Left out the network");
        JsonNode schedule =
                Json.parse(Invocation.of("solve", problem, "-o", "-").out());

        assertThat(schedule.get("status").asText()).isEqualTo("FEASIBLE");
        assertThat(schedule.at("/totals/gap").asDouble(1)).isLessThan(1e-6);
    }
}
