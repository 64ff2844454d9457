package io.gridmoth.systemtests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reads what Quarkus's native build steps hand to native-image. */
@EnabledIfSystemProperty(named = "native-sources", matches = "true", disabledReason = "needs -Dnative-sources")
class NativeSourcesIT {
    @ParameterizedTest
    @EnumSource(Service.class)
    void everyResourceAndCharsetIsInTheImage(Service service) throws IOException {
        List<String> included =
                configuration(service, "resource").at("/resources/includes").findValuesAsText("pattern");
        List<String> resources = new ArrayList<>();
        for (Path jar : KnownVariables.files(sources(service), ".*gridmoth.*\\.jar")) {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                zip.stream().map(ZipEntry::getName).forEach(resources::add);
            }
        }
        // Quarkus reads the settings and the rest of META-INF when it builds.
        resources.removeIf(name -> name.matches(".*(/|\\.class)|application\\.properties|META-INF/(?!resources/).*"));

        assertThat(configuration(service, "resource").path("bundles").toString())
                .contains("XMLMessages");
        assertThat(resources)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(included).as(name).anyMatch(name::matches));
        assertThat(Project.ROOT.resolve(sources(service)).resolve("native-image.args"))
                .content()
                .contains("-H:+AddAllCharsets", "ScramSaslClientProvider", "--no-fallback");
    }

    @ParameterizedTest
    @EnumSource(Service.class)
    void everyClassThatASettingNamesIsRegistered(Service service) throws IOException {
        String settings = Files.readString(
                        Project.ROOT.resolve("libs/events/src/main/resources/META-INF/microprofile-config.properties"))
                + Files.readString(
                        Project.ROOT.resolve("libs/http/src/main/resources/META-INF/microprofile-config.properties"))
                + Files.readString(
                        Project.ROOT.resolve(service.module() + "/src/main/resources/application.properties"));
        List<String> named = Pattern.compile("(?m)=((?:[a-z]+\\.){2,}[A-Z]\\w+)$")
                .matcher(settings)
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(named)
                .isNotEmpty()
                .isSubsetOf(configuration(service, "reflect").findValuesAsText("name"));
        assertThat(configuration(service, "jni")).isEmpty();
    }

    /** Such a bean would keep the settings of the machine that built the image. */
    @ParameterizedTest
    @EnumSource(Service.class)
    void noBeanWithStateIsMadeWhileTheImageIsBuilt(Service service) {
        Path sources = Project.ROOT.resolve(sources(service));
        String classPath = String.join(
                File.pathSeparator,
                sources + "/*",
                sources + "/lib/*",
                Project.ROOT + "/system-tests/target/test-classes");

        List<String> beans = Programs.run(new ProcessBuilder(
                        Programs.JAVA, "-XX:TieredStopAtLevel=1", "-cp", classPath, BuildTimeBeans.class.getName()))
                .lines()
                .toList();

        JavaClasses own = new ClassFileImporter()
                .importPaths(
                        Project.ROOT.resolve("libs/events/target/classes"),
                        Project.ROOT.resolve("libs/http/target/classes"),
                        Project.ROOT.resolve(service.module() + "/target/classes"));
        assertThat(beans).anyMatch(bean -> bean.startsWith("io.quarkus."));
        assertThat(beans)
                .filteredOn(own::contain)
                .allSatisfy(bean -> assertThat(own.get(bean).getFields())
                        .allMatch(field -> field.getModifiers().contains(JavaModifier.STATIC)));
    }

    private static String sources(Service service) {
        return service.module() + "/target/native-sources";
    }

    private static JsonNode configuration(Service service, String kind) throws IOException {
        try (ZipFile runner = new ZipFile(
                KnownVariables.files(sources(service), ".*-runner\\.jar").get(0).toFile())) {
            return new ObjectMapper()
                    .readTree(runner.getInputStream(runner.getEntry("META-INF/native-image/" + kind + "-config.json")));
        }
    }
}
