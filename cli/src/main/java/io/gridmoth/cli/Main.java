package io.gridmoth.cli;

import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Interruption;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
        name = "gridmoth",
        description =
                "Schedules generators, heat plants, wind farms, vehicle fleets and trade on markets, within the limits of a network.",
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  gridmoth up",
            "  gridmoth solve examples/day-5.json --output schedule.json",
            "  gridmoth verify examples/day-5.json schedule.json",
            "  gridmoth solve --help",
            "",
            "Exit status: 0 done, 1 something failed, 2 bad input or usage, 3 a schedule",
            "that is not FEASIBLE or does not pass verify."
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            UpCommand.class,
            SolveCommand.class,
            PlanCommand.class,
            VerifyCommand.class,
            ParetoCommand.class,
            SeriesCommand.class,
            ImportCommand.class,
            CompareCommand.class,
            SubmitCommand.class,
            ReplayCommand.class,
            CompletionCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        Interruption.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine line = new CommandLine(new Main());
        commandsFor(arguments).forEach(line::addSubcommand);
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Errors::usage)
                .setExecutionExceptionHandler((failure, command, parsed) -> Errors.report(failure, err));
        Converters.register(line);
        try {
            if (arguments.length == 0) {
                line.usage(err);
                return ExitStatus.BAD_INPUT;
            }
            return line.execute(arguments);
        } catch (OutOfMemoryError failure) {
            return Errors.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Reading a command's options takes time, so only the one that is called is set up. */
    private static List<Class<?>> commandsFor(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command != CompletionCommand.class
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"gridmoth " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
