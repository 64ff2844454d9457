package io.gridmoth.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.cli.remote.RemoteDay;
import io.gridmoth.cli.remote.Versions;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.model.Forecast;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Sends a day's steps, each as of its own time, and prints a line for the revision that each brings. */
public final class Player {
    private static final String ROW = "%-5s  %8s  %-9s  %14s  %11s  %6s  %s";
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);

    private final RemoteDay day;
    private final SystemDocument document;
    private final PrintWriter out;

    public Player(RemoteDay day, SystemDocument document, PrintWriter out) {
        this.day = day;
        this.document = document;
        this.out = out;
    }

    /**
     * Returns the last revision. No step is sent before the one before it has its revision.
     *
     * @param speed seconds of the day for each real second
     */
    public JsonNode play(Forecast initial, JsonNode first, List<ReplayStep> steps, double speed)
            throws InterruptedException {
        out.println(ROW.formatted("Time", "Revision", "Status", "Cost", "Change", "Wait", "")
                .stripTrailing());
        print("", first, "", "", "");
        Forecast forecast = initial;
        JsonNode revision = first;
        long start = System.nanoTime();
        for (ReplayStep step : steps) {
            double dueNanos = Duration.between(steps.get(0).at(), step.at()).toMillis() * 1e6 / speed;
            TimeUnit.NANOSECONDS.sleep((long) dueNanos - (System.nanoTime() - start));
            forecast = step.applyTo(forecast, document.system());
            long sent = System.nanoTime();
            long version = day.putForecast(ForecastJson.write(forecast), step.at());
            JsonNode next = day.await(
                    Versions.ofForecast(version), step.at(), RemoteDay.patience(document.solver()), state -> {});
            String change = Text.amount(cost(next) - cost(revision), cost(next));
            print(
                    CLOCK.format(step.at().atZone(document.system().timeZone())),
                    next,
                    (cost(next) > cost(revision) && !change.equals(Text.amount(0, cost(next))) ? "+" : "") + change,
                    Text.number((System.nanoTime() - sent) / 1e9, 1) + " s",
                    step.note());
            revision = next;
        }
        return revision;
    }

    private void print(String time, JsonNode revision, String change, String wait, String note) {
        String row = ROW.formatted(
                time,
                revision.path("revision").asText(),
                revision.path("status").asText(),
                Text.amount(cost(revision)),
                change,
                wait,
                note);
        out.println(Text.printable(row).stripTrailing());
    }

    private static double cost(JsonNode revision) {
        return revision.path("totals").path("cost").asDouble();
    }
}
