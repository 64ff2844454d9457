package io.gridmoth.formats.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.model.DispatchCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleCasesTest {
    static List<Path> cases() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path directory : List.of(
                Path.of(System.getProperty("gridmoth.root"), "examples"),
                Path.of(System.getProperty("gridmoth.shared"), "cases"))) {
            if (Files.isDirectory(directory)) {
                try (Stream<Path> listed = Files.list(directory)) {
                    listed.filter(file -> file.toString().endsWith(".json") && !hasLinesOrMarkets(Json.parse(file)))
                            .forEach(files::add);
                }
            }
        }
        return files;
    }

    /** Neither is modelled. */
    private static boolean hasLinesOrMarkets(JsonNode tree) {
        return tree.path("system").has("network") || tree.path("forecast").has("markets");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void areValidAndSurviveWriting(Path file) {
        DispatchCase problem = CaseJson.read(file);
        byte[] compact = Json.compact(CaseJson.write(problem));
        DispatchCase again = CaseJson.read(Json.parse(Json.pretty(CaseJson.write(problem))));

        assertThat(again).isEqualTo(problem);
        assertThat(Json.compact(CaseJson.write(again))).isEqualTo(compact);
    }
}
