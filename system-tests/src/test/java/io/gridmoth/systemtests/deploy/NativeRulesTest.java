package io.gridmoth.systemtests.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaStaticInitializer;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What would work on a JVM and fail in a native image, in the code that the services contain. */
class NativeRulesTest {
    private static JavaClasses code;

    @BeforeAll
    static void readTheClasses() throws IOException {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        try (Stream<Path> libraries = Files.list(Project.ROOT.resolve("libs"))) {
            Stream<Path> services = Stream.of(Service.values()).map(service -> Project.ROOT.resolve(service.module()));
            code = new ClassFileImporter()
                    .importPaths(Stream.concat(libraries, services)
                            .map(module -> module.resolve("target/classes"))
                            .toList());
        }
    }

    @Test
    void nothingNeedsJniOrReflection() {
        noMethods().should().haveModifier(JavaModifier.NATIVE).check(code);
        assertThat(calls(
                        unit -> true,
                        "java\\.lang\\.(System\\.load.*|Class\\.(forName|get(Declared)?(Method|Field|Constructor|RecordComponent)s?)|reflect\\..*)"
                                + "|java\\.util\\.(ServiceLoader|ResourceBundle|random\\.RandomGeneratorFactory)\\..*"
                                + "|java\\.util\\.random\\.RandomGenerator\\.(of|getDefault)"
                                + "|javax\\.xml\\..*Factory\\.new(Instance|Factory)"))
                .isEmpty();
    }

    /** Jackson binds other types by reflection, for which they would have to be registered. */
    @Test
    void jsonIsOnlyEverReadAndWrittenAsTrees() {
        assertThat(calls(
                        unit -> true,
                        "com\\.fasterxml\\..*\\.(readValues?|readerFor|convertValue|treeToValue|valueToTree|\\w+POJO|pojoNode|writeObject(Field)?)"
                                + "|io\\.vertx\\..*\\.(mapTo|mapFrom|json)"))
                .isEmpty();
        assertThat(code.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.getAnnotations().stream()
                                .anyMatch(annotation ->
                                        annotation.getRawType().getName().matches("jakarta\\.ws\\.rs\\.[A-Z]+"))))
                .isNotEmpty()
                .allSatisfy(route -> assertThat(route.getReturnType().getName())
                        .as(route.getFullName())
                        .doesNotContain("io.gridmoth"));
    }

    /** Static initialisers run when the image is built, so every replica would get that moment's values. */
    @Test
    void noStaticStateBelongsToOneRun() {
        assertThat(code.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC))
                        .filter(field -> field.getRawType()
                                .getName()
                                .matches("java\\..*(Random\\w*|Thread|Executor\\w*|Pool|Timer)")))
                .isEmpty();
        assertThat(calls(
                        unit -> unit instanceof JavaStaticInitializer,
                        "java\\..*\\.(now|nanoTime|currentTimeMillis|getenv|getProperty|availableProcessors|maxMemory"
                                + "|systemDefault|getDefault|random|randomUUID)"))
                .isEmpty();
    }

    private static List<String> calls(Predicate<JavaCodeUnit> from, String target) {
        Pattern pattern = Pattern.compile(target);
        return code.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(call -> from.test(call.getOrigin()))
                .filter(call -> pattern.matcher(call.getTargetOwner().getName() + "." + call.getName())
                        .matches())
                .map(call -> call.getDescription())
                .toList();
    }
}
