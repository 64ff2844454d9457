package io.gridmoth.systemtests.deploy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.gridmoth.local.proxy.Service;
import io.gridmoth.systemtests.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** The environment variables that a packaged service reads. */
final class KnownVariables {
    private static final Pattern OWN_SETTING = Pattern.compile("(?m)(?:^|name = \"|\\$\\{)(gridmoth\\.[a-z.-]+)");
    private static final Pattern MAPPING = Pattern.compile("@ConfigMapping\\(prefix = \"(.+)\"\\)");
    private static final Pattern MAPPED_METHOD = Pattern.compile("(?m)^    \\S+ (\\w+)\\(\\);");

    private KnownVariables() {}

    static Set<String> of(Service service) throws IOException {
        Set<String> names = new TreeSet<>();
        ConsumerConfig.configNames().forEach(name -> names.add(variable("kafka." + name)));
        for (Path jar : files(service.module() + "/target/quarkus-app/lib/main", ".*quarkus.*\\.jar")) {
            try (ZipFile extension = new ZipFile(jar.toFile())) {
                ZipEntry model = extension.getEntry("META-INF/quarkus-config-doc/quarkus-config-model.json");
                if (model != null) {
                    names.addAll(new ObjectMapper()
                            .readTree(extension.getInputStream(model))
                            .findValuesAsText("environmentVariable"));
                }
            }
        }
        for (String module : List.of("libs/events", "libs/http", service.module())) {
            for (Path file : files(module + "/src/main", ".*\\.(java|properties)")) {
                String source = Files.readString(file);
                OWN_SETTING.matcher(source).results().forEach(setting -> names.add(variable(setting.group(1))));
                Matcher mapping = MAPPING.matcher(source);
                if (mapping.find()) {
                    MAPPED_METHOD
                            .matcher(source)
                            .results()
                            .forEach(method -> names.add(variable(mapping.group(1) + "." + method.group(1))));
                }
            }
        }
        return names;
    }

    /** The files under a directory of the project whose names match. */
    static List<Path> files(String directory, String name) throws IOException {
        Path top = Project.ROOT.resolve(directory);
        try (Stream<Path> files = Files.exists(top) ? Files.walk(top) : Stream.empty()) {
            return files.filter(file -> Files.isRegularFile(file)
                            && file.getFileName().toString().matches(name))
                    .toList();
        }
    }

    private static String variable(String setting) {
        return setting.replaceAll("(?=[A-Z])|[.-]", "_").toUpperCase(Locale.ROOT);
    }
}
