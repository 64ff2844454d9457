package io.gridmoth.systemtests;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The layout that docs/architecture.md describes. */
class ArchitectureTest {
    private static final String LIBRARIES = "model solver metaheuristics forecasting vehicles formats";

    /** The modules that each module may use. */
    private static final Map<String, String> ALLOWED = Map.ofEntries(
            Map.entry("libs/model", ""),
            Map.entry("libs/solver", "model"),
            Map.entry("libs/metaheuristics", "model solver"),
            Map.entry("libs/forecasting", "model"),
            Map.entry("libs/vehicles", "model"),
            Map.entry("libs/formats", "model forecasting vehicles"),
            Map.entry("libs/events", "model forecasting vehicles formats"),
            Map.entry("libs/http", "model formats events"),
            Map.entry("forecast-service", "model forecasting formats events http"),
            Map.entry("pev-aggregator-service", "model vehicles formats events http"),
            Map.entry("dispatch-optimizer-service", LIBRARIES + " events http"),
            Map.entry("results-service", "model formats events http"),
            Map.entry("cli", LIBRARIES),
            Map.entry("local", "model cli"));

    private static JavaClasses product;

    @BeforeAll
    static void readTheClasses() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .importPaths(
                        ALLOWED.keySet().stream().map(ArchitectureTest::classes).toList());
    }

    @Test
    void theRulesKnowEveryModule() throws IOException {
        List<String> modules = Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(Project.ROOT.resolve("pom.xml")))
                .results()
                .map(match -> match.group(1))
                .toList();

        assertThat(modules)
                .filteredOn(module -> !ALLOWED.containsKey(module))
                .isSubsetOf("service-tests", "system-tests", "benchmarks", "distribution");
    }

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        Set<String> breaches = new TreeSet<>();
        for (JavaClass user : product) {
            String module = module(user);
            List<String> allowed = List.of(ALLOWED.get(module).split(" "));
            user.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(used ->
                            product.contain(used.getName()) && !module(used).equals(module))
                    .filter(used -> !allowed.contains(module(used).replace("libs/", "")))
                    .forEach(used -> breaches.add(user.getName() + " uses " + used.getName()));
        }

        assertThat(breaches).isEmpty();
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.gridmoth.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void theModelNeedsOnlyTheJdkAndEjml() {
        noClasses()
                .that()
                .resideInAPackage("io.gridmoth.model..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("io.gridmoth.model..", "java..", "org.jspecify..", "org.ejml..")
                .check(product);
    }

    @Test
    void theLibrariesNeedNoFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(Stream.of(LIBRARIES.split(" "))
                        .map(name -> "io.gridmoth." + name + "..")
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..", "io.smallrye..", "org.apache.kafka..", "picocli..")
                .check(product);
    }

    @Test
    void theLogKnowsNothingOfHttp() {
        noClasses()
                .that()
                .resideInAPackage("io.gridmoth.events..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.ws..", "io.vertx.ext.web..", "io.quarkus.security..")
                .check(product);
    }

    /** A mistake in a formula that both used would pass the check. Only the facade, which runs that check, may call it. */
    @Test
    void noSearchSharesArithmeticWithTheVerifier() {
        noClasses()
                .that()
                .resideInAnyPackage("io.gridmoth.solver.*..", "io.gridmoth.metaheuristics..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.gridmoth.model.verify..")
                .check(product);
        noClasses()
                .that()
                .resideOutsideOfPackage("io.gridmoth.model.verify..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.gridmoth.model.verify..")
                        .and(not(belongToAnyOf(Verifier.class, Verification.class, Violation.class))))
                .check(product);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(product.stream()
                        .map(JavaClass::getPackage)
                        .distinct()
                        .filter(subject -> !subject.isAnnotatedWith(NullMarked.class))
                        .map(subject -> subject.getName()))
                .isEmpty();
    }

    private static Path classes(String module) {
        return Project.ROOT.resolve(module).resolve("target/classes");
    }

    private static String module(JavaClass type) {
        Path file = Path.of(type.getSource().orElseThrow().getUri());
        return ALLOWED.keySet().stream()
                .filter(module -> file.startsWith(classes(module)))
                .findFirst()
                .orElseThrow();
    }
}
