package io.gridmoth.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.cli.terminal.CommandFailure;
import io.gridmoth.cli.terminal.Text;
import io.gridmoth.formats.json.FleetJson;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.json.SystemDocument;
import io.gridmoth.formats.json.SystemJson;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fault;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.SolverSettings;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One day of one system in a running Gridmoth. */
public record RemoteDay(Api api, String system, LocalDate date) {
    private static final Duration PATIENCE_BEYOND_SOLVE = Duration.ofMinutes(2);
    /** Writes that never stop would keep a day from settling, so only so many further revisions are awaited. */
    private static final int MOST_LATER_REVISIONS = 3;

    private static final long LONGEST_PAUSE_MILLIS = 200;

    /**
     * Makes a case the day's inputs, and removes the day's other fleets.
     *
     * @param asOf null for now
     */
    public Versions submit(DispatchCase problem, @Nullable Instant asOf) {
        JsonNode forecast = ForecastJson.write(problem.forecast());
        // Nothing is sent unless all of it fits the day.
        int periods = periods(problem.system());
        if (problem.periods() != periods) {
            throw new InvalidInputException(
                    "forecast.loadMw",
                    "has " + Text.count(problem.periods(), "value") + ", but " + date + " has " + periods
                            + " periods of "
                            + problem.system().periodMinutes() + " minutes in "
                            + problem.system().timeZone()
                            + ". Only a whole day can be submitted; solve takes any horizon.");
        }
        long systemVersion =
                write("PUT", "/systems/" + segment(system), SystemJson.write(SystemDocument.of(problem)), asOf);
        Set<String> others = new TreeSet<>();
        api.send("GET", "/fleets/" + segment(system) + "?date=" + date, null)
                .path("fleets")
                .forEach(fleet -> others.add(fleet.path("id").asText()));
        Map<String, Long> fleets = new HashMap<>();
        for (Fleet fleet : problem.fleets()) {
            others.remove(fleet.id());
            fleets.put(fleet.id(), write("PUT", fleetPath(fleet.id()), FleetJson.write(fleet), asOf));
        }
        others.forEach(id -> write("DELETE", fleetPath(id), null, asOf));
        // The forecast goes last, since a new day is not solved until it has one.
        return new Versions(systemVersion, putForecast(forecast, asOf), fleets, others);
    }

    public long putForecast(JsonNode forecast, @Nullable Instant asOf) {
        return write("PUT", "/forecasts" + dayPath(), forecast, asOf);
    }

    public @Nullable JsonNode forecast() {
        return api.find("/forecasts" + dayPath());
    }

    public @Nullable JsonNode systemDocument() {
        return api.find("/systems/" + segment(system));
    }

    public @Nullable JsonNode newestRevision() {
        return api.find("/schedules" + dayPath());
    }

    public String scheduleUrl() {
        return api.url("/schedules" + dayPath());
    }

    public Instant start(PowerSystem clock) {
        return date.atStartOfDay(clock.timeZone()).toInstant();
    }

    public int periods(PowerSystem clock) {
        Duration length = Duration.between(
                start(clock), date.plusDays(1).atStartOfDay(clock.timeZone()).toInstant());
        return (int) (length.toMinutes() / clock.periodMinutes());
    }

    /** How long to wait for a schedule: for a solve that is under way, for the next, and for a queue. */
    public static Duration patience(SolverSettings solver) {
        return PATIENCE_BEYOND_SOLVE.plusSeconds(2 * (long) solver.timeLimitSeconds());
    }

    /**
     * Waits for the stored revision that reflects the versions. A write also solves the day before again, which may move
     * this day's start, so it waits on until neither day is being solved.
     *
     * @param progress told what is awaited; may throw a {@link CancellationException} to end the wait
     */
    public JsonNode await(Versions versions, @Nullable Instant asOf, Duration patience, Consumer<String> progress) {
        String statusPath = statusPath(date);
        long start = System.nanoTime();
        boolean asked = false;
        String state = "";
        long newestNumber = 0;
        long firstNumber = Long.MAX_VALUE;
        for (long pause = 10;
                System.nanoTime() - start < patience.toNanos();
                pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            // Read first, so that this day's status knows of whatever the day before has published.
            boolean beforeIsSolving = isSolving(status(date.minusDays(1)));
            JsonNode status = status(date);
            state = status.path("state").asText("WAITING");
            JsonNode scheduled = status.path("scheduledInputs");
            if (versions.areIn(scheduled)) {
                long number = status.path("revision").asLong();
                firstNumber = Math.min(firstNumber, number);
                boolean settled =
                        !(beforeIsSolving || isSolving(status)) || number - firstNumber >= MOST_LATER_REVISIONS;
                state = settled ? "solved, but not stored" : "settling with the day before";
                JsonNode revision = settled ? revision(number) : null;
                if (revision != null) {
                    return revision;
                }
                newestNumber = number;
            } else if (state.equals("CURRENT") && versions.dayIsIn(scheduled) && !asked) {
                // A change of the system alone leaves a day that is over as it was.
                write("POST", statusPath + "/solve", null, asOf);
                asked = true;
            } else if (versions.areIn(status.path("inputs"))) {
                failIfStuck(status);
            }
            state = state.toLowerCase(Locale.ROOT);
            progress.accept(Text.number((System.nanoTime() - start) / 1e9, 1) + " s  " + state);
            Api.pause(pause);
        }
        JsonNode unsettled = newestNumber == 0 ? null : revision(newestNumber);
        if (unsettled != null) {
            return unsettled;
        }
        throw new CommandFailure("the inputs were accepted, but after " + Numbers.plain(patience.toMillis() / 1e3)
                + " s the day is still " + state + ". Its status is at " + api.url(statusPath));
    }

    private JsonNode status(LocalDate day) {
        return Objects.requireNonNullElse(api.find(statusPath(day)), Json.object());
    }

    private static boolean isSolving(JsonNode status) {
        return status.path("state").asText().equals("SOLVING");
    }

    private @Nullable JsonNode revision(long number) {
        return api.find("/schedules" + dayPath() + "/revisions/" + number);
    }

    private String statusPath(LocalDate day) {
        return "/systems/" + segment(system) + "/days/" + day;
    }

    private static void failIfStuck(JsonNode status) {
        String state = status.path("state").asText();
        List<Fault> faults = Api.faults(status);
        if (!faults.isEmpty() && !state.equals("SOLVING")) {
            throw new InvalidInputException(faults);
        } else if (state.equals("FAILED")) {
            throw new CommandFailure(
                    "the solve failed: " + status.path("detail").asText());
        }
    }

    private long write(String method, String path, @Nullable JsonNode body, @Nullable Instant asOf) {
        return api.send(method, path + (asOf == null ? "" : "?asOf=" + asOf), body)
                .path("version")
                .asLong();
    }

    private String dayPath() {
        return "/" + segment(system) + "/" + date;
    }

    private String fleetPath(String id) {
        return "/fleets/" + segment(system) + "/" + segment(id) + "/days/" + date;
    }

    private static String segment(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
