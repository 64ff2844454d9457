package io.gridmoth.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.gridmoth.cli.remote.Api;
import io.gridmoth.cli.remote.RemoteDay;
import io.gridmoth.cli.terminal.Inputs;
import io.gridmoth.formats.json.ForecastJson;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Locale;

/** The two small systems that {@code up} loads beside the demo: a depot on a market, and a network. */
final class DemoExtras {
    static final String DEPOT = "demo-depot";
    static final String GRID = "demo-grid";

    private static final int VANS = 24;
    private static final int CARS = 8;

    private DemoExtras() {}

    /** Sends the inputs that are not there yet, and does not wait for their schedules. */
    static void load(Api api, LocalDate date) {
        RemoteDay grid = new RemoteDay(api, GRID, date);
        if (grid.forecast() == null) {
            grid.submit(Inputs.readCase(Inputs.example("small-grid.json")), null);
        }
        RemoteDay depot = new RemoteDay(api, DEPOT, date);
        // The vans stay overnight, so the morning after has its prices too.
        RemoteDay morningAfter = new RemoteDay(api, DEPOT, date.plusDays(1));
        if (morningAfter.forecast() == null) {
            DispatchCase problem = Inputs.readCase(Inputs.example("demo/depot.json"));
            if (depot.forecast() == null) {
                depot.submit(problem, null);
            }
            morningAfter.putForecast(ForecastJson.write(problem.forecast()), null);
            api.send(
                    "POST",
                    "/fleets/" + DEPOT + "/yard/sessions?connection-kw=150",
                    sessions(date.atStartOfDay(problem.system().timeZone())));
        }
    }

    /** Made-up vans that stay from the late afternoon until the next morning, and cars that stay for the working day. */
    private static ArrayNode sessions(ZonedDateTime midnight) {
        ArrayNode sessions = Json.object().arrayNode();
        for (int k = 0; k < VANS + CARS; k++) {
            boolean van = k < VANS;
            int number = van ? k : k - VANS;
            ZonedDateTime arrival = midnight.plusHours(van ? 16 : 7).plusMinutes(10L * number);
            ZonedDateTime departure = midnight.plusHours(van ? 30 : 15).plusMinutes(30L * (k % 5));
            sessions.addObject()
                    .put(
                            "id",
                            String.format(Locale.ROOT, "%s-%02d-%3$tm%3$td", van ? "van" : "car", number + 1, midnight))
                    .put("arrival", arrival.toInstant().toString())
                    .put("departure", departure.toInstant().toString())
                    .put("energyKwh", (van ? 28 : 14) + 4 * (k % 7))
                    .put("maxChargeKw", 11)
                    .put("batteryKwh", 75)
                    .put("arrivalKwh", 12 + 3 * (k % 4));
        }
        return sessions;
    }
}
