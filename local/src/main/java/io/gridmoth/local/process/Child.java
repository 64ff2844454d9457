package io.gridmoth.local.process;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A server in a process of its own, which can be stopped, killed and started again, and ends when its parent does. */
public final class Child {
    /**
     * How to run a server.
     *
     * @param name also the name of its log
     * @param stopSignal the signal on which it shuts down cleanly
     */
    public record Recipe(
            String name,
            List<String> command,
            Map<String, String> environment,
            String stopSignal,
            BooleanSupplier ready) {}

    private static final Duration START_PATIENCE = Duration.ofMinutes(3);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(12);
    private static final long LARGEST_LOG_BYTES = 20 << 20;
    private static final int TAIL_BYTES = 1 << 16;
    private static final int TAIL_LINES = 6;

    // A terminal sends Ctrl-C to the children too, but they must stop in order, when the parent says so.
    private static final String SHIELD = "trap '' INT HUP; exec \"$@\"";

    // The end of its input, which comes however the parent ends, stops the child.
    private static final String WATCHDOG = """
            trap '' INT HUP TERM
            read -r nothing
            kill -s "$1" "$0"
            for tick in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15; do sleep 1; kill -0 "$0" || exit; done
            kill -s KILL "$0"
            """;

    private final Recipe recipe;
    private final Path home;
    private final Path log;
    private final Path pidFile;
    private volatile @Nullable Process process;
    private @Nullable Process watchdog;

    public Child(Recipe recipe, DataDirectory data) throws IOException {
        this.recipe = recipe;
        this.home = data.directory("run");
        this.log = data.directory("logs").resolve(recipe.name() + ".log");
        this.pidFile = home.resolve(recipe.name() + ".pid");
        if (Files.exists(log)) {
            Files.move(log, earlierLog(), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    public String name() {
        return recipe.name();
    }

    public Path log() {
        return log;
    }

    public long pid() {
        return started().pid();
    }

    public boolean isAlive() {
        Process current = process;
        return current != null && current.isAlive();
    }

    /** Returns at once; see {@link #awaitReady}. */
    public synchronized void start() throws IOException {
        if (isAlive()) {
            throw new IllegalStateException(name() + " is already running");
        }
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", SHIELD, name()));
        command.addAll(recipe.command());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(recipe.environment());
        Process child = builder.start();
        process = child;
        child.getOutputStream().close();
        Process guard = new ProcessBuilder("/bin/sh", "-c", WATCHDOG, Long.toString(child.pid()), recipe.stopSignal())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        watchdog = guard;
        child.onExit().thenRun(guard::destroyForcibly);
        OrphanProcesses.record(pidFile, child.toHandle());
    }

    /** @throws IOException with the end of its log, if the server dies or takes too long */
    public void awaitReady() throws IOException {
        awaitReady(List.of(this), () -> false);
    }

    /** @param needed this and the other processes whose death ends the wait */
    public void awaitReady(List<Child> needed, BooleanSupplier cancelled) throws IOException {
        boolean inTime = Waiting.atMost(
                START_PATIENCE,
                () -> cancelled.getAsBoolean()
                        || !needed.stream().allMatch(Child::isAlive)
                        || recipe.ready().getAsBoolean());
        if (cancelled.getAsBoolean()) {
            throw new CancellationException(name());
        }
        for (Child child : needed) {
            if (!child.isAlive()) {
                throw new IOException(child.obituary());
            }
        }
        if (!inTime) {
            throw new IOException(name() + " was not ready after " + START_PATIENCE.toSeconds() + " s." + logTail());
        }
    }

    /** How a dead child ended, and the end of its log. */
    public String obituary() throws IOException {
        int status = started().exitValue();
        String how = status > 128 ? "was ended by signal " + (status - 128) : "stopped with exit status " + status;
        return name() + " (process " + pid() + ") " + how + "." + logTail();
    }

    /** Ends the process at once, as a crash would. */
    public void kill() {
        OrphanProcesses.kill(started().toHandle());
        Waiting.atMost(STOP_PATIENCE, () -> !isAlive());
    }

    /** Keeps the log's size bounded, with its earlier part in a second file. */
    public void trimLog() throws IOException {
        if (Files.exists(log) && Files.size(log) > LARGEST_LOG_BYTES) {
            Files.copy(log, earlierLog(), StandardCopyOption.REPLACE_EXISTING);
            Files.write(log, new byte[0]);
        }
    }

    /** Stops the children side by side, and kills those that take too long. */
    public static void stop(List<Child> children) {
        children.forEach(Child::askToStop);
        Waiting.atMost(STOP_PATIENCE, () -> children.stream().noneMatch(Child::isAlive));
        for (Child child : children) {
            if (child.isAlive()) {
                child.kill();
            }
            child.pidFile.toFile().delete();
        }
    }

    private synchronized void askToStop() {
        if (watchdog != null && isAlive()) {
            try {
                watchdog.getOutputStream().close();
            } catch (IOException watchdogIsGone) {
                started().destroy();
            }
        }
    }

    private String logTail() throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            byte[] end = new byte[(int) Math.min(file.length(), TAIL_BYTES)];
            file.seek(file.length() - end.length);
            file.readFully(end);
            List<String> lines = new String(end, StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("\t"))
                    .map(line -> "\n    " + line.substring(0, Math.min(line.length(), 240)))
                    .toList();
            return " Its log is " + log + (lines.isEmpty() ? "." : ", which ends:")
                    + String.join("", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
        }
    }

    private Path earlierLog() {
        return log.resolveSibling(name() + ".earlier.log");
    }

    private Process started() {
        return Objects.requireNonNull(process, name() + " was never started");
    }
}
