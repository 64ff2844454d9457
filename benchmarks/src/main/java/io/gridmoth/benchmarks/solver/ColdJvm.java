package io.gridmoth.benchmarks.solver;

import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.solver.TimedSolve.Goal;
import io.gridmoth.benchmarks.solver.TimedSolve.Timing;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs each solve in a JVM of its own, so that every figure is from a cold start. */
record ColdJvm(String classPath) {
    static final ColdJvm THIS_BUILD = new ColdJvm(System.getProperty("java.class.path"));

    /** For starting, reading the case and building a peer's model. */
    private static final int GRACE_SECONDS = 90;

    /** With the libraries of another checkout, in which {@code ./gridmoth} has been run. */
    static ColdJvm of(Path checkout) {
        Path jar = checkout.resolve("cli/target/gridmoth-cli.jar");
        if (!Files.exists(jar)) {
            throw new IllegalArgumentException(jar + " is missing. Run ./gridmoth --version there to build it.");
        }
        return new ColdJvm(jar + File.pathSeparator + THIS_BUILD.classPath);
    }

    /** Leaves the schedule beside the case's file, with the seed in its name. */
    Timing auto(String name, double seconds, long seed, Goal goal) {
        Path file = NamedCases.written(name);
        String schedule = file.toString().replaceAll("case\\.json$", "schedule-" + seed + ".json");
        return run(
                "-Xmx1g",
                TimedSolve.class,
                file,
                seconds,
                seed,
                goal.objective(),
                goal.gap(),
                goal.endsTheSolve(),
                schedule);
    }

    Timing peer(Peer peer, String name, double seconds, double gap) {
        return run("-Xmx8g", PeerSolve.class, NamedCases.written(name), seconds, peer, gap);
    }

    private Timing run(String heap, Class<?> main, Path file, double seconds, Object... more) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java, heap, "-XX:+UseParallelGC", "-cp", classPath, main.getName(), file.toString(), "" + seconds));
        Arrays.stream(more).forEach(word -> command.add(word.toString()));
        try {
            Path log = Files.createTempFile("gridmoth-solve", ".log");
            Process child = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            boolean ended = child.waitFor((long) seconds + GRACE_SECONDS, TimeUnit.SECONDS);
            child.destroyForcibly().waitFor();
            String printed = Files.readString(log, StandardCharsets.ISO_8859_1);
            Files.delete(log);
            if (printed.contains(Timing.MARK)) {
                return parse(printed.substring(printed.lastIndexOf(Timing.MARK) + Timing.MARK.length()));
            } else if (ended && !printed.contains("OutOfMemoryError")) {
                throw new IllegalStateException("The solve of " + file + " failed:\n" + printed);
            }
            System.err.println("The solve of " + file + (ended ? " ran out of memory." : " did not end."));
            return Timing.nothingIn(seconds);
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Timing parse(String text) {
        double[] figures = Arrays.stream(text.split("\\s+"))
                .limit(Timing.class.getRecordComponents().length)
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Timing(figures[0], figures[1], figures[2], figures[3], figures[4]);
    }
}
