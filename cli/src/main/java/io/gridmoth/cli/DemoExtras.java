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
                    "/fleets/" + DEPOT + "/vans/sessions",
                    vans(date.atStartOfDay(problem.system().timeZone())));
        }
    }

    /** Made-up vans that come back between 16:00 and 20:00, and leave the next morning between 06:00 and 08:00. */
    private static ArrayNode vans(ZonedDateTime midnight) {
        ArrayNode sessions = Json.object().arrayNode();
        for (int van = 0; van < VANS; van++) {
            sessions.addObject()
                    .put("id", String.format(Locale.ROOT, "van-%02d-%s", van + 1, midnight.toLocalDate()))
                    .put(
                            "arrival",
                            midnight.plusMinutes(16 * 60 + 10 * van).toInstant().toString())
                    .put(
                            "departure",
                            midnight.plusMinutes(30 * 60 + 30 * (van % 5))
                                    .toInstant()
                                    .toString())
                    .put("energyKwh", 28 + 4 * (van % 7))
                    .put("maxChargeKw", 11)
                    .put("batteryKwh", 75)
                    .put("arrivalKwh", 12 + 3 * (van % 4));
        }
        return sessions;
    }
}
