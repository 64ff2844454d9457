package io.gridmoth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.CaseJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Schedule;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds this build to what each release offered and wrote, as {@code cli/src/test/releases/VERSION} records it. Those
 * files are never edited. {@code -Dgridmoth.release=VERSION} records this build as a new release.
 */
class ReleasesTest {
    private static final Path RELEASES = Invocation.ROOT.resolve("cli/src/test/releases");
    private static final String SURFACE = "public.txt";
    private static final String CASE = ".case.json";
    private static final String SCHEDULE = ".schedule.json";

    @BeforeAll
    static void recordANewRelease() throws Exception {
        String version = System.getProperty("gridmoth.release");
        if (version != null) {
            Path release = Files.createDirectory(RELEASES.resolve(version));
            Files.write(release.resolve(SURFACE), PublicSurface.of(Invocation.ROOT, List.of()));
            for (String name : List.of("demo/case", "vehicles/yang-2023", "chp-7-wind-day", "static-15-zones")) {
                store(release, name.replace('/', '-'), CaseJson.read(Invocation.example(name)));
            }
            DispatchCase small = CaseJson.read(Invocation.example("day-5"));
            store(release, "shortfall", small.withForecast(Forecast.ofLoad(100, 400, 1000)));
        }
    }

    static List<Path> surfaces() throws IOException {
        return files(SURFACE);
    }

    static List<Path> cases() throws IOException {
        return files(CASE);
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void everyTypeFlagAndRouteIsStillThereAndRequiresNothingMore(Path file) throws Exception {
        List<String> released = Files.readAllLines(file);
        Set<String> owners = released.stream().map(ReleasesTest::owner).collect(Collectors.toSet());

        Set<String> present = PublicSurface.of(Invocation.ROOT, List.copyOf(owners));

        assertThat(released.stream().filter(line -> line.contains(PublicSurface.HAS) && !present.contains(line)))
                .as("what the release had and this build lacks")
                .isEmpty();
        assertThat(present.stream()
                        .filter(line -> line.contains(PublicSurface.REQUIRES) && owners.contains(owner(line)))
                        .filter(line -> !released.contains(line)))
                .as("what this build requires and the release did not")
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aStoredCaseAndItsScheduleOpenWholeAndPassVerify(Path caseFile) {
        Path scheduleFile =
                caseFile.resolveSibling(caseFile.getFileName().toString().replace(CASE, SCHEDULE));
        JsonNode problem = Json.parse(caseFile);
        JsonNode schedule = Json.parse(scheduleFile);

        Invocation verify = Invocation.of("verify", caseFile, scheduleFile);

        assertThat(lost("", problem, CaseJson.write(CaseJson.read(problem)))).isEmpty();
        assertThat(lost("", schedule, ScheduleJson.write(ScheduleJson.read(schedule))))
                .isEmpty();
        assertThat(verify.status()).as(verify.out() + verify.err()).isZero();
    }

    /** The places whose stored value is not in the copy. */
    private static List<String> lost(String place, JsonNode stored, JsonNode copy) {
        List<String> places = new ArrayList<>();
        if (stored.isObject()) {
            stored.properties()
                    .forEach(field -> places.addAll(
                            lost(place + "/" + field.getKey(), field.getValue(), copy.path(field.getKey()))));
        } else if (stored.isArray() && stored.size() == copy.size()) {
            for (int i = 0; i < stored.size(); i++) {
                places.addAll(lost(place + "/" + i, stored.get(i), copy.path(i)));
            }
        } else if (stored.isNumber()
                ? !copy.isNumber() || stored.asDouble() != copy.asDouble()
                : !stored.equals(copy)) {
            places.add(place + ": " + stored + " became " + copy);
        }
        return places;
    }

    private static void store(Path release, String name, DispatchCase problem) throws IOException {
        Schedule schedule = Solver.auto()
                .solve(
                        problem,
                        SolveOptions.of(problem.solver()).withTimeLimit(null).withEvaluations(2000L));
        Files.write(release.resolve(name + CASE), Json.compact(CaseJson.write(problem)));
        Files.write(release.resolve(name + SCHEDULE), Json.compact(ScheduleJson.write(schedule)));
    }

    private static String owner(String line) {
        return line.split(PublicSurface.HAS + "|" + PublicSurface.REQUIRES, 2)[0];
    }

    private static List<Path> files(String ending) throws IOException {
        try (Stream<Path> files = Files.walk(RELEASES)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}
