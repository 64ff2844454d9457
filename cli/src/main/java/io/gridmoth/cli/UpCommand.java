package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.cli.remote.Api;
import io.gridmoth.cli.remote.Connection;
import io.gridmoth.cli.remote.RemoteDay;
import io.gridmoth.cli.terminal.CommandFailure;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Interruption;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.cli.up.LocalSystem;
import io.gridmoth.formats.json.ScheduleJson;
import io.gridmoth.formats.schedule.StartsAndReserve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Schedule;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "up",
        description = {
            "Run the whole system on this machine, until Ctrl-C.",
            "Starts Kafka, PostgreSQL and the four services behind one loopback address, and loads a demo."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  gridmoth up", "  gridmoth up --port 8081 --data ~/studies --no-demo"})
final class UpCommand implements Callable<Integer> {
    private static final Duration SUPERVISION_INTERVAL = Duration.ofMillis(500);

    @Spec
    private CommandSpec spec;

    @Option(names = "--port", paramLabel = "PORT", description = "0 picks a free one. Default: 8080.")
    private int port = 8080;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${sys:gridmoth.data:-.gridmoth/data}",
            description = "Where data and logs are kept. Default: ${DEFAULT-VALUE}")
    private Path data;

    @Option(names = "--no-demo", description = "Do not load the demo.")
    private boolean noDemo;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > 65_535) {
            throw new InvalidInputException("--port", port + " is not between 0 and 65535.");
        }
        PrintWriter out = spec.commandLine().getOut();
        try (Interruption interruption = Interruption.watch(Duration.ofMinutes(1));
                LocalSystem system = ServiceLoader.load(LocalSystem.class)
                        .findFirst()
                        .orElseThrow(() -> new CommandFailure("up needs the gridmoth launcher to start it."))) {
            try {
                run(system, interruption, out);
            } catch (CancellationException interrupted) {
                out.println("Interrupted before it was ready.");
            } catch (IOException failure) {
                // The signal that stops this process may also have reached its children.
                if (!interruption.await(SUPERVISION_INTERVAL)) {
                    throw failure;
                }
            }
            out.println("Stopping");
        }
        out.println("Stopped. The data is kept in " + data.toAbsolutePath().normalize());
        return ExitStatus.DONE;
    }

    private void run(LocalSystem system, Interruption interruption, PrintWriter out)
            throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        long start = System.nanoTime();
        URI address = system.start(data, port, out::println, interruption::requested);
        RemoteDay demo = noDemo ? null : showDemo(address, interruption, out);
        printNextSteps(address, demo, out);
        out.println("Ready at " + address + " after " + Text.number((System.nanoTime() - start) / 1e9, 0)
                + " s. Ctrl-C stops everything.");
        while (!interruption.await(SUPERVISION_INTERVAL)) {
            system.supervise(err::println);
        }
    }

    /** A demo day that has a schedule is left as the user left it. A demo that fails is no reason to stop. */
    private @Nullable RemoteDay showDemo(URI address, Interruption interruption, PrintWriter out) {
        try {
            Demo demo = Demo.on(new Api(address, () -> ""), null);
            RemoteDay day = demo.day();
            JsonNode revision = day.newestRevision();
            DispatchCase problem = demo.problem();
            if (revision == null) {
                out.println("Loading the demo for " + day.date());
                revision = demo.load(state -> {
                    if (interruption.requested()) {
                        throw new CancellationException();
                    }
                });
                out.println();
                new Summary(
                                problem,
                                ScheduleJson.read(revision),
                                StartsAndReserve.ofRevision(revision),
                                day.start(problem.system()))
                        .print(out);
            } else {
                Schedule schedule = ScheduleJson.read(revision);
                out.println();
                out.println("The demo for " + day.date() + " is at revision "
                        + revision.path("revision").asLong() + ": " + schedule.status());
                Summary.printTotals(schedule.totals(), out);
            }
            DemoExtras.load(day.api(), day.date());
            return day;
        } catch (CommandFailure | InvalidInputException failure) {
            spec.commandLine().getErr().println("The demo could not be loaded: " + failure.getMessage());
            return null;
        }
    }

    private static void printNextSteps(URI address, @Nullable RemoteDay demo, PrintWriter out) {
        String launcher = System.getProperty("gridmoth.command", "gridmoth");
        String command = launcher.matches("[\\w./-]+") ? launcher : "'" + launcher.replace("'", "'\\''") + "'";
        String url = address.toString().equals(Connection.DEFAULT_URL) ? "" : " --url " + address;
        out.println();
        out.println("  The console      " + address);
        if (demo != null) {
            out.println("  The schedule     " + demo.scheduleUrl());
            out.println("  Vans overnight   " + address + "/#/day/" + DemoExtras.DEPOT + "/" + demo.date());
            out.println("  A network        " + address + "/#/day/" + DemoExtras.GRID + "/" + demo.date());
            out.println("  A day at speed   " + command + " replay" + url);
        }
        out.println("  Your own day     " + command + " submit CASE --system ID --date DATE" + url);
        out.println("  Each service     " + address + "/services/NAME/q/{health,metrics,openapi}");
        out.println("                   where NAME is forecast, aggregator, optimizer or results");
        out.println();
    }
}
