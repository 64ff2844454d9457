package io.gridmoth.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.cli.audit.Audit;
import io.gridmoth.cli.terminal.ExitStatus;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.cli.terminal.Output;
import io.gridmoth.cli.terminal.Summary;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verifier;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = {
            "Check a schedule against its case.",
            "Recomputes the totals, and lists each limit, balance or stated total that does not hold. The schedule"
                    + " needs only its powerMw, heatMw, fleetMw, marketMw, on and reserveMw tables, and flowMw for links."
        },
        sortOptions = false,
        footerHeading = "%nExample:%n",
        footer = "  gridmoth verify examples/day-5.json schedule.json --tolerance 0.01")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "CASE", description = "A case, as JSON.")
    private Path caseFile;

    @Parameters(index = "1", paramLabel = "SCHEDULE", description = "A schedule or a served revision, as JSON.")
    private Path scheduleFile;

    @Option(names = "--tolerance", paramLabel = "MW", description = "How far a limit may be passed. Default: 0.000001.")
    private double tolerance = Verifier.TOLERANCE_MW;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        if (tolerance < 0) {
            throw new InvalidInputException("--tolerance", Numbers.plain(tolerance) + " must not be negative.");
        }
        DispatchCase problem = Inputs.readCase(caseFile);
        JsonNode schedule = Inputs.readJson(scheduleFile, tree -> tree);
        output.check(caseFile, scheduleFile);
        Audit audit = Inputs.in(scheduleFile, () -> Audit.of(problem, schedule, tolerance));
        Instant start = Inputs.in(
                scheduleFile,
                () -> schedule.hasNonNull("start") && schedule.has("revision")
                        ? JsonCursor.read(schedule, json -> json.field("start").instant())
                        : null);
        output.write(() -> json(audit), () -> csv(audit));
        print(audit, problem.system(), start, output.summary());
        return audit.passed() ? ExitStatus.DONE : ExitStatus.NOT_FEASIBLE;
    }

    private void print(Audit audit, PowerSystem system, @Nullable Instant start, PrintWriter out) {
        for (Audit.Breach breach : audit.breaches()) {
            Integer scenario = breach.scenario();
            Integer period = breach.period();
            String when = period == null
                    ? ""
                    : (start == null ? "period " : "") + Summary.period(system, start, period) + ": ";
            out.println((scenario == null ? "" : "scenario " + (scenario + 1) + ", ")
                    + when
                    + Text.printable(breach.message()));
        }
        out.println((audit.passed()
                        ? "Passed: no violation"
                        : "Failed: " + Text.count(audit.breaches().size(), "violation"))
                + " beyond " + Numbers.plain(tolerance) + " MW.");
        if (audit.skipped() > 0) {
            out.println(
                    "The check and these totals leave out the " + Text.count(audit.skipped(), "frozen period") + ".");
        }
        Summary.printTotals(audit.totals(), out);
        if (audit.shortfallMwh() > tolerance) {
            out.println("The schedule states a shortfall of " + Numbers.plain(audit.shortfallMwh()) + " MWh.");
        }
        if (audit.reserveShortfallMwh() > tolerance) {
            out.println("The schedule states that it lacks " + Numbers.plain(audit.reserveShortfallMwh())
                    + " MWh of reserve.");
        }
    }

    private ObjectNode json(Audit audit) {
        ObjectNode json = Json.object()
                .put("formatVersion", 1)
                .put("passed", audit.passed())
                .put("toleranceMw", tolerance)
                .put("frozenPeriods", audit.skipped())
                .put("shortfallMwh", audit.shortfallMwh())
                .put("reserveShortfallMwh", audit.reserveShortfallMwh());
        Totals totals = audit.totals();
        json.putObject("totals")
                .put("objective", totals.objective())
                .put("cost", totals.cost())
                .put("startCost", totals.startCost())
                .put("emission", totals.emission())
                .put("fluctuation", totals.fluctuation());
        ArrayNode violations = json.putArray("violations");
        for (Audit.Breach breach : audit.breaches()) {
            violations
                    .addObject()
                    .put("kind", breach.kind())
                    .put("scenario", breach.scenario())
                    .put("period", breach.period())
                    .put("subject", breach.subject())
                    .put("excess", breach.excess())
                    .put("message", breach.message());
        }
        return json;
    }

    private static String csv(Audit audit) {
        return Output.noCsv();
    }
}
