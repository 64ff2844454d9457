package io.gridmoth.benchmarks.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** {@code gridmoth up} with its demo, on a new data directory. */
public final class Up implements AutoCloseable {
    private static final List<String> CHILDREN =
            List.of("kafka", "postgres", "forecast", "aggregator", "optimizer", "results");
    private static final int PORT_LINE = 3;

    private final Path data;
    private final Process process;
    private final Client client;
    private final double readySeconds;

    public Up(Path root) throws IOException {
        data = root.resolve("benchmarks/target/load");
        delete(data);
        long start = System.nanoTime();
        process = new ProcessBuilder(root.resolve("gridmoth").toString(), "up", "--port=0", "--data=" + data)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        BufferedReader lines = process.inputReader(StandardCharsets.UTF_8);
        String ready = lines.lines()
                .filter(line -> line.startsWith("Ready"))
                .findFirst()
                .orElseThrow(() -> new IOException("gridmoth up stopped before it was ready"));
        readySeconds = (System.nanoTime() - start) / 1e9;
        client = new Client(ready.split(" ")[2]);
    }

    public Client client() {
        return client;
    }

    /** From the launcher's start, so it includes a build if one was due. */
    double readySeconds() {
        return readySeconds;
    }

    Connection database() throws IOException, SQLException {
        String port =
                Files.readAllLines(data.resolve("postgres/postmaster.pid")).get(PORT_LINE);
        String password = Files.readString(data.resolve("secrets/postgres-password"));
        return DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + port + "/gridmoth", "gridmoth", password.strip());
    }

    /** Proportional set sizes, which count a page that processes share once in all. */
    String memory() throws IOException {
        List<String> parts = new ArrayList<>();
        for (String name : CHILDREN) {
            parts.add(name + " " + megabytes(ProcessHandle.of(pid(name)).orElseThrow()));
        }
        return megabytes(process.toHandle()) + " MB (" + String.join(", ", parts) + ")";
    }

    /** What a full collection leaves in each Java child, which is where a leak would show. It pauses them. */
    String liveHeaps() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        List<String> parts = new ArrayList<>();
        for (String name :
                CHILDREN.stream().filter(child -> !child.equals("postgres")).toList()) {
            Process histogram = new ProcessBuilder(jcmd, Long.toString(pid(name)), "GC.class_histogram").start();
            try (BufferedReader lines = histogram.inputReader()) {
                lines.lines()
                        .filter(line -> line.startsWith("Total"))
                        .forEach(line ->
                                parts.add("%s %.1f".formatted(name, Long.parseLong(line.replaceAll(".* ", "")) / 1e6)));
            }
        }
        return "live heaps " + String.join(", ", parts);
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }

    private long pid(String child) throws IOException {
        return Long.parseLong(
                Files.readString(data.resolve("run/" + child + ".pid")).split(" ")[0]);
    }

    private static long megabytes(ProcessHandle top) {
        return Stream.concat(Stream.of(top), top.descendants())
                        .mapToLong(Up::bytes)
                        .sum()
                / 1_000_000;
    }

    private static long bytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    private static void delete(Path directory) throws IOException {
        if (Files.exists(directory)) {
            try (Stream<Path> tree = Files.walk(directory)) {
                tree.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }
}
