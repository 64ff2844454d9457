package io.gridmoth.local.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Records children on disk, so that the next run can stop those that outlived a killed parent. */
final class OrphanProcesses {
    // The kernel's start times shift a little when the clock is adjusted.
    private static final long START_TOLERANCE_MILLIS = 2000;
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private OrphanProcesses() {}

    static void record(Path file, ProcessHandle child) throws IOException {
        Files.writeString(file, child.pid() + " " + startMillis(child) + "\n");
    }

    static void stop(Path directory) throws IOException {
        List<Path> files;
        try (Stream<Path> listing = Files.list(directory)) {
            files = listing.filter(file -> file.toString().endsWith(".pid")).toList();
        }
        List<ProcessHandle> survivors = new ArrayList<>();
        for (Path file : files) {
            recorded(Files.readString(file).strip()).ifPresent(survivors::add);
        }
        survivors.forEach(ProcessHandle::destroy);
        Waiting.atMost(PATIENCE, () -> survivors.stream().noneMatch(OrphanProcesses::isRunning));
        survivors.forEach(OrphanProcesses::kill);
        for (Path file : files) {
            Files.delete(file);
        }
    }

    /** Kills a process and all that it started, and waits until they are gone. */
    static void kill(ProcessHandle process) {
        List<ProcessHandle> tree =
                Stream.concat(Stream.of(process), process.descendants()).toList();
        tree.forEach(ProcessHandle::destroyForcibly);
        Waiting.atMost(PATIENCE, () -> tree.stream().noneMatch(OrphanProcesses::isRunning));
    }

    /** A number alone could by now belong to a stranger, so the start time must match too. */
    private static Optional<ProcessHandle> recorded(String record) {
        if (!record.matches("\\d{1,10} [1-9]\\d{0,17}")) {
            return Optional.empty();
        }
        String[] fields = record.split(" ");
        return ProcessHandle.of(Long.parseLong(fields[0]))
                .filter(process ->
                        Math.abs(startMillis(process) - Long.parseLong(fields[1])) <= START_TOLERANCE_MILLIS);
    }

    /** A process that has ended counts as alive until it is reaped, but has no command. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().commandLine().isPresent();
    }

    private static long startMillis(ProcessHandle process) {
        return process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }
}
