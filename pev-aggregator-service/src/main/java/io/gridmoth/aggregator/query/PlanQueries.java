package io.gridmoth.aggregator.query;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.aggregator.plan.DayPlans;
import io.gridmoth.aggregator.plan.PlanStore;
import io.gridmoth.aggregator.session.ChargingSettings;
import io.gridmoth.aggregator.session.FleetSessions;
import io.gridmoth.aggregator.session.SessionIndex;
import io.gridmoth.aggregator.session.SettingsStore;
import io.gridmoth.aggregator.session.WriteStamp;
import io.gridmoth.events.log.Entry;
import io.gridmoth.events.log.Key;
import io.gridmoth.events.log.Kind;
import io.gridmoth.events.log.Mirror;
import io.gridmoth.formats.json.Json;
import io.gridmoth.formats.text.OptionStyle;
import io.gridmoth.formats.vehicles.OcppProfile;
import io.gridmoth.formats.vehicles.OcppRequest;
import io.gridmoth.formats.vehicles.PlanFormat;
import io.gridmoth.http.ProblemDetails;
import io.gridmoth.model.Numbers;
import io.gridmoth.model.validation.Faults;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import io.gridmoth.vehicles.plan.ChargingPlan;
import io.gridmoth.vehicles.profile.StayOrder;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A day's plans in the forms in which they are served. Every method takes the key of the fleet. */
@Singleton
public final class PlanQueries {
    private final Mirror mirror;
    private final PlanStore store;
    private final SessionIndex sessionIndex;
    private final SettingsStore settings;

    public PlanQueries(Mirror mirror, PlanStore store, SessionIndex sessionIndex, SettingsStore settings) {
        this.mirror = mirror;
        this.store = store;
        this.sessionIndex = sessionIndex;
        this.settings = settings;
    }

    /** @throws ProblemDetails if there are none */
    public DayPlans plans(Key fleet) {
        mirror.catchUp(fleet.system());
        String name = "The fleet " + Faults.quote(fleet.id());
        Entry published = mirror.get(fleet);
        if (published == null || published.isRemoval()) {
            throw ProblemDetails.notFound(
                    fleet.system() + " has no fleet " + Faults.quote(fleet.id()) + " on " + fleet.date() + ".");
        }
        if (WriteStamp.of(published) == null) {
            throw ProblemDetails.notFound(name + " is not made of charging sessions, so it has no plans.");
        }
        DayPlans plans = store.get(fleet);
        if (plans == null) {
            throw ProblemDetails.notFound(
                    name + " is in no schedule of " + fleet.date() + " yet. The day's status says what it waits for.");
        }
        return plans;
    }

    public ObjectNode page(Key fleet, DayPlans day, SessionFilter filter) {
        ObjectNode paging = Json.object();
        List<ChargingPlan> page = filter.page(matches(fleet, day, filter), ChargingPlan::session, paging);
        ObjectNode json = Json.object().put("revision", day.revision());
        json.setAll(PlanFormat.json(page, day.grid()));
        json.setAll(paging);
        ArrayNode excessKw = json.putArray("excessKw");
        for (int t = 0; t < day.grid().periods(); t++) {
            excessKw.add(t < day.excessKw().size() ? day.excessKw().get(t) : 0);
        }
        warnings(day).forEach(json.putArray("warnings")::add);
        return json;
    }

    /** Every plan that matches, in no pages. */
    public String csv(Key fleet, DayPlans day, SessionFilter filter) {
        return PlanFormat.csv(matches(fleet, day, filter), day.grid());
    }

    public ObjectNode one(DayPlans day, String session) {
        return PlanFormat.json(find(day, session), day.grid()).put("revision", day.revision());
    }

    /**
     * A plan's profile. It runs on past midnight while the next day has no plan for the vehicle, or the charger would be
     * left without a limit.
     *
     * @param parameters gives a query parameter's value by its name, or null
     * @return null if no version of OCPP is asked for
     */
    public @Nullable OcppRequest profile(
            Key fleet, DayPlans day, String id, Function<String, @Nullable String> parameters) {
        ChargingSettings usual = settings.get(fleet.system(), fleet.id()).settings();
        boolean takesUsualCap = parameters.apply("ocpp") != null && parameters.apply("max-steps") == null;
        OcppProfile profile = OcppProfile.parse(
                name -> name.equals("max-steps") && takesUsualCap
                        ? Objects.toString(usual.maxSteps(), null)
                        : parameters.apply(name),
                OptionStyle.PARAMETER);
        if (profile == null) {
            return null;
        }
        ChargingPlan plan = find(day, id);
        DayGrid grid = day.grid();
        FleetSessions sessions = sessionIndex.of(fleet.system(), fleet.id());
        FleetSessions.Held held = sessions.find(id);
        if (held == null) {
            return new OcppRequest(
                    profile.version(), null, profile.payload(plan, grid), List.of("The session was cancelled."));
        }
        LocalDate date = Objects.requireNonNull(fleet.date());
        DayPlans next = store.get(new Key(fleet.system(), date.plusDays(1), Kind.FLEET, fleet.id()));
        boolean runsOn = parameters.apply("whole-stay") == null && (next == null || next.find(id) == null);
        int periodsAhead = runsOn ? Math.max(0, plan.endPeriod() - grid.periods()) : 0;
        Session session = usual.complete(held.session());
        OcppRequest request =
                profile.request(plan, session, grid, StayOrder.of(sessions.sessions(date, 0), grid), periodsAhead);
        List<String> warnings = new ArrayList<>(request.warnings());
        if (periodsAhead > 0) {
            warnings.add("The profile runs on past midnight, since " + date.plusDays(1) + " has no plan for the vehicle"
                    + " yet. Once it has, fetch and send the profiles of both days.");
        }
        return new OcppRequest(request.version(), request.charger(), request.payload(), warnings);
    }

    private List<ChargingPlan> matches(Key fleet, DayPlans day, SessionFilter filter) {
        FleetSessions sessions = sessionIndex.of(fleet.system(), fleet.id());
        return day.plans().stream()
                .filter(plan -> filter.matchesLack(plan.shortKwh()))
                .filter(plan -> !filter.asksAboutNames()
                        || filter.matchesNames(plan.session(), chargerOf(sessions.find(plan.session()))))
                .toList();
    }

    private static @Nullable String chargerOf(FleetSessions.@Nullable Held held) {
        return held == null ? null : held.session().charger().id();
    }

    private static List<String> warnings(DayPlans day) {
        List<String> warnings = new ArrayList<>();
        Instant midnight = day.grid().startOf(day.grid().periods());
        if (day.repeatsToday()
                && day.plans().stream().anyMatch(plan -> plan.departure().isAfter(midnight))) {
            warnings.add("The next day has no prices or forecast yet, so the vehicles that stay past midnight are"
                    + " planned as if its prices were this day's.");
        }
        double excessKwh = day.grid().periodHours()
                * day.excessKw().stream().mapToDouble(kw -> Math.max(0, kw)).sum();
        if (excessKwh > 0) {
            warnings.add("Vehicles that were posted in frozen periods draw "
                    + Numbers.plain(Math.ceil(excessKwh * 1000 - 1e-3) / 1000)
                    + " kWh in them that the schedule's fleetMw does not hold. excessKw has it by period.");
        }
        return warnings;
    }

    private static ChargingPlan find(DayPlans day, String session) {
        ChargingPlan plan = day.find(session);
        if (plan == null) {
            throw ProblemDetails.notFound(
                    "Revision " + day.revision() + " has no plan for the session " + Faults.quote(session) + ".");
        }
        return plan;
    }
}
