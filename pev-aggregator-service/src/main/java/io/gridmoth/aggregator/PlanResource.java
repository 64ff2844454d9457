package io.gridmoth.aggregator;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.plan.DayPlans;
import io.gridmoth.aggregator.plan.PlanStore;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.log.Key;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.vehicles.OcppProfile;
import io.gridmoth.formats.vehicles.PlanFormat;
import io.gridmoth.http.Answers;
import io.gridmoth.http.Parameters;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.plan.ChargingPlan;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/fleets/{system}")
public final class PlanResource {
    private static final int DEFAULT_PAGE = 1000;
    private static final int LARGEST_PAGE = 10_000;

    private final Fleets fleets;
    private final PlanStore store;

    PlanResource(Fleets fleets, PlanStore store) {
        this.fleets = fleets;
        this.store = store;
    }

    @GET
    @Path("{fleet}/days/{date}/plans")
    public Response page(
            @RestPath String system,
            @RestPath String fleet,
            @RestPath String date,
            @RestQuery @Nullable String limit,
            @RestQuery @Nullable String after) {
        int size = (int) Parameters.whole("limit", limit, DEFAULT_PAGE, 1, LARGEST_PAGE);
        DayPlans day = plans(FleetResource.key(system, fleet, date));
        List<ChargingPlan> page = day.page(after == null ? null : Cursor.session(after), size + 1);
        ObjectNode json = Json.object().put("revision", day.revision());
        json.setAll(PlanFormat.json(page.subList(0, Math.min(size, page.size())), day.grid()));
        return Answers.ok(json.put(
                "next", page.size() > size ? Cursor.of(page.get(size - 1).session()) : null));
    }

    @GET
    @Path("{fleet}/days/{date}/plans/{session}")
    public Response one(
            @RestPath String system,
            @RestPath String fleet,
            @RestPath String date,
            @RestPath String session,
            @RestQuery @Nullable String ocpp,
            @RestQuery @Nullable String connector,
            @RestQuery @Nullable String transaction) {
        int number = (int) Parameters.whole("connector", connector, 1, 1, Integer.MAX_VALUE);
        OcppProfile profile = ocpp == null ? null : new OcppProfile(ocpp, number, transaction);
        DayPlans day = plans(FleetResource.key(system, fleet, date));
        ChargingPlan plan = day.find(session);
        if (plan == null) {
            throw ProblemDetails.notFound(
                    "Revision " + day.revision() + " has no plan for the session " + Faults.quote(session) + ".");
        }
        return Answers.ok(
                profile == null
                        ? PlanFormat.json(plan, day.grid()).put("revision", day.revision())
                        : profile.payload(plan, day.grid()),
                day.revision());
    }

    private DayPlans plans(Key fleet) {
        String name = "The fleet " + Faults.quote(fleet.id());
        if (WriteStamp.of(fleets.published(fleet)) == null) {
            throw ProblemDetails.notFound(name + " is not made of charging sessions, so it has no plans.");
        }
        DayPlans plans = store.get(fleet);
        if (plans == null) {
            throw ProblemDetails.notFound(
                    name + " is in no schedule of " + fleet.date() + " yet. The day's status says what it waits for.");
        }
        return plans;
    }
}
