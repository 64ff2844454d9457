package io.gridmoth.local.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(30)
class ChildTest {
    @TempDir
    Path root;

    @Test
    void aChildThatDiesIsNamedWithTheEndOfItsLog() throws IOException {
        try (DataDirectory data = DataDirectory.open(root)) {
            Child child = shell(data, "echo the disk is full; exit 7");
            child.start();

            assertThatThrownBy(child::awaitReady)
                    .hasMessageContainingAll("server", "exit status 7", "server.log", "the disk is full");
        }
    }

    @Test
    void aChildStopsOnItsSignalAndCanStartAgain() throws IOException {
        try (DataDirectory data = DataDirectory.open(root)) {
            Child child = shell(data, "trap 'echo clean; exit' TERM; echo up; while :; do sleep 0.05; done");
            child.start();
            child.awaitReady();
            child.kill();
            assertThat(child.obituary()).contains("signal 9");

            Files.writeString(child.log(), "");
            child.start();
            child.awaitReady();
            Child.stop(List.of(child));

            assertThat(child.isAlive()).isFalse();
            assertThat(child.log()).content().contains("clean");
        }
    }

    @Test
    void theNextRunStopsALeftoverButNoStranger() throws IOException {
        Process leftover = new ProcessBuilder("sleep", "20").start();
        Process stranger = new ProcessBuilder("sleep", "20").start();
        Path run = Files.createDirectory(root.resolve("run"));
        OrphanProcesses.record(run.resolve("a.pid"), leftover.toHandle());
        Files.writeString(run.resolve("b.pid"), stranger.pid() + " 1000");
        Files.writeString(run.resolve("c.pid"), "");
        try {
            DataDirectory.open(root).close();

            assertThat(leftover.onExit()).succeedsWithin(Duration.ofSeconds(5));
            assertThat(stranger.isAlive()).isTrue();
        } finally {
            leftover.destroy();
            stranger.destroy();
        }
    }

    @Test
    void aDirectoryServesOneSystemOfAKnownFormat() throws IOException {
        try (DataDirectory data = DataDirectory.open(root)) {
            assertThatThrownBy(() -> DataDirectory.open(data.root()))
                    .hasMessageContaining("in use by another Gridmoth");
        }
        Path format = Files.writeString(root.resolve("gridmoth.format"), "2");

        assertThatThrownBy(() -> DataDirectory.open(root)).hasMessageContaining("format 2");
        assertThatThrownBy(() -> DataDirectory.open(format)).hasMessageContaining("is not a directory");
    }

    private Child shell(DataDirectory data, String script) throws IOException {
        Path log = root.resolve("logs/server.log");
        BooleanSupplier ready = () -> log.toFile().length() == "up\n".length();
        return new Child(new Child.Recipe("server", List.of("sh", "-c", script), Map.of(), "TERM", ready), data);
    }
}
