package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.Session;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns one day's charging sessions into a fleet whose every schedule the vehicles can follow.
 *
 * <pre>{@code
 * Aggregation cars = new Aggregator("depot", grid).aggregate(sessions);
 * Schedule schedule = Solver.auto().solve(problem.withFleets(List.of(cars.fleet())));
 * List<ChargingPlan> plans = cars.split(schedule.dispatch()).orElseThrow();
 * }</pre>
 *
 * While there is a group for each kind of vehicle, the fleet can do all that they can. Beyond that they are pooled
 * around the profiles that are cheapest at known prices, and {@link Aggregation#worthRegrouping} tells whether a
 * schedule's prices are worth pooling them again. The result depends on the inputs alone.
 */
public final class Aggregator {
    public static final int DEFAULT_GROUPS = 512;

    /** Regrouping more often than this for the same inputs gains next to nothing. */
    public static final int MOST_REGROUPINGS = 4;

    private static final int SWEEPS = 3;

    private final String fleet;
    private final DayGrid grid;
    private int mostGroups = DEFAULT_GROUPS;
    private int frozen;
    private Map<String, ChargingPlan> present = Map.of();
    private @Nullable Map<String, ChargingPlan> dayBefore;
    private @Nullable ChargingPrices prices;

    public Aggregator(String fleet, DayGrid grid) {
        this.fleet = fleet;
        this.grid = grid;
    }

    /** More groups keep more of the vehicles' freedom, and take the optimizer longer. */
    public Aggregator mostGroups(int count) {
        if (count < 2) {
            throw new IllegalArgumentException("A fleet needs at least 2 groups, not " + count);
        }
        mostGroups = count;
        return this;
    }

    /** The day's present plans, which stand for its first {@code frozenPeriods}. */
    public Aggregator continuing(List<ChargingPlan> plans, int frozenPeriods) {
        present = bySession(plans);
        frozen = Math.min(frozenPeriods, grid.periods());
        return this;
    }

    /** The plans of the day before, which say what the vehicles that stay overnight still need. */
    public Aggregator after(List<ChargingPlan> plans) {
        dayBefore = bySession(plans);
        return this;
    }

    /**
     * The prices of the day's newest schedule.
     *
     * @param regroupings how often these inputs were regrouped already; each time the vehicles move more cautiously
     */
    public Aggregator guidedBy(ChargingPrices value, int regroupings) {
        prices = value.steeper(Math.pow(2, regroupings));
        return this;
    }

    /** Aggregates valid sessions with distinct ids. Those that are not there on the day are left out. */
    public Aggregation aggregate(Collection<Session> sessions) {
        List<Stay> stays = stays(sessions);
        double[] uncontrolledKw = totalKw(stays);
        Optional<Grouping> exact = ExactGrouping.of(stays, grid.periods(), mostGroups - 1);
        if (exact.isPresent()) {
            return new Aggregation(fleet, grid, frozen, stays, exact.get(), uncontrolledKw, 0);
        }
        ChargingPrices guide = prices == null ? ChargingPrices.level(grid.periods()) : prices;
        double gain = guide.savingOf(respond(stays, guide), frozen);
        double whole = gain - guide.savingOf(uncontrolledKw, frozen);
        Grouping pooled = new PooledGrouping(stays, grid, mostGroups - 1);
        return new Aggregation(
                fleet, grid, frozen, stays, pooled, uncontrolledKw, prices == null || whole <= 0 ? 0 : gain / whole);
    }

    String fleet() {
        return fleet;
    }

    private List<Stay> stays(Collection<Session> sessions) {
        Map<String, ChargingPlan> unclaimed = new HashMap<>(present);
        List<Stay> stays = new ArrayList<>();
        for (Session session : sessions) {
            if (grid.position(session.departure()) > 0 && grid.position(session.arrival()) < grid.periods()) {
                stays.add(Stay.of(session, grid, frozen, unclaimed.remove(session.id()), gainedBefore(session)));
            }
        }
        for (ChargingPlan plan : unclaimed.values()) {
            if (IntStream.range(0, frozen).anyMatch(t -> plan.kw(t) != 0)) {
                stays.add(Stay.ended(plan, grid, frozen));
            }
        }
        stays.sort(Comparator.comparing(stay -> stay.session));
        return stays;
    }

    /** Null if it is not known. Until this day has begun, the day before may yet get a plan for the session. */
    private @Nullable Double gainedBefore(Session session) {
        ChargingPlan plan = dayBefore == null ? null : dayBefore.get(session.id());
        if (plan != null) {
            return plan.gainedKwh();
        }
        return dayBefore != null && frozen > 0 ? Double.valueOf(0) : null;
    }

    /**
     * Lets each vehicle in turn take its cheapest profile at the prices that the others leave, which is coordinate
     * descent on the system's estimated cost. The order is shuffled, since ids often follow the time of arrival.
     */
    private double[] respond(List<Stay> stays, ChargingPrices guide) {
        List<Stay> order = new ArrayList<>(stays);
        order.removeIf(stay -> stay.limits.leavesNoChoice());
        Collections.shuffle(order, new Random(1));
        for (Stay stay : order) {
            ChargingPlan plan = present.get(stay.session);
            for (int t = stay.limits.firstPeriod(); plan != null && t < stay.limits.endPeriod(); t++) {
                stay.kw[t - stay.first] = plan.kw(t);
            }
        }
        double[] totalKw = totalKw(stays);
        double[] price = new double[grid.periods()];
        CheapestProfile cheapest = new CheapestProfile(grid.periods());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Stay stay : order) {
                stay.addTo(totalKw, -1);
                for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod(); t++) {
                    price[t] = guide.at(t, totalKw[t]);
                }
                cheapest.choose(stay, price);
                stay.addTo(totalKw, 1);
            }
        }
        return totalKw;
    }

    private double[] totalKw(List<Stay> stays) {
        double[] totalKw = new double[grid.periods()];
        stays.forEach(stay -> stay.addTo(totalKw, 1));
        return totalKw;
    }

    private static Map<String, ChargingPlan> bySession(List<ChargingPlan> plans) {
        return plans.stream().collect(Collectors.toMap(ChargingPlan::session, plan -> plan));
    }
}
