package io.gridmoth.local;

import io.gridmoth.local.proxy.Service;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds what was built: in a checkout's {@code target} directories, or under a package's {@code lib}. */
record Installation(Path home) {
    Path localJar() throws IOException {
        return built("local", "gridmoth-local.jar");
    }

    Path jar(Service service) throws IOException {
        return built(service.module(), "quarkus-app/quarkus-run.jar");
    }

    private Path built(String module, String name) throws IOException {
        Path directory = Files.exists(home.resolve("pom.xml")) ? Path.of(module, "target") : Path.of("lib", module);
        Path file = home.resolve(directory).resolve(name).toAbsolutePath();
        if (!Files.exists(file)) {
            throw new FileNotFoundException(file + " is missing. ./mvnw package builds it.");
        }
        return file;
    }
}
