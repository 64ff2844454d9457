package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Finding;
import io.gridmoth.model.Message;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import io.gridmoth.vehicles.Reading;
import io.gridmoth.vehicles.Session;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns charging sessions into a fleet whose every schedule the vehicles can follow.
 *
 * <pre>{@code
 * Aggregation cars = new Aggregator("depot", grid).aggregate(sessions);
 * Schedule schedule = Solver.auto().solve(problem.withFleets(List.of(cars.fleet())));
 * List<ChargingPlan> plans = cars.split(schedule.dispatch()).orElseThrow();
 * }</pre>
 *
 * While there is a group for each kind of vehicle, the fleet can do all that they can. Beyond that they are pooled
 * around the profiles that are cheapest at the expected prices, and {@link Aggregation#worthRegrouping} tells whether a
 * schedule's prices are worth pooling them again. The result depends on the inputs alone.
 */
public final class Aggregator {
    public static final int DEFAULT_GROUPS = 512;

    /** Regrouping more often than this for the same inputs gains next to nothing. */
    public static final int MOST_REGROUPINGS = 4;

    /** Pooled groups only correct profiles that are nearly the best already, so few of them do. */
    private static final int POOLED_GROUPS = 254;

    private final String fleet;
    private final DayGrid day;
    private final StayBuilder builder;
    private int mostGroups = DEFAULT_GROUPS;
    private FleetSettings settings = FleetSettings.NONE;
    private @Nullable Outlook outlook;
    private @Nullable Series frozenFleetMw;
    private @Nullable Schedule guide;
    private int regroupings;

    /** The grid is the one that gets plans: a day, or several. */
    public Aggregator(String fleet, DayGrid day) {
        this.fleet = fleet;
        this.day = day;
        builder = new StayBuilder(day);
    }

    /** More groups keep more of the vehicles' freedom, and take the optimizer longer. */
    public Aggregator mostGroups(int count) {
        if (count < 2) {
            throw new IllegalArgumentException("A fleet needs at least 2 groups, not " + count);
        }
        mostGroups = count;
        return this;
    }

    /** Lets the fleet run on for so many periods after the day, with the vehicles that come in them. */
    public Aggregator ahead(int periods) {
        builder.ahead = periods;
        return this;
    }

    public Aggregator settings(FleetSettings value) {
        settings = value;
        return this;
    }

    /** Without an outlook or a schedule, all periods count as equally cheap. */
    public Aggregator expecting(@Nullable Outlook value) {
        outlook = value;
        return this;
    }

    /** The day's present plans, which stand for its first {@code frozenPeriods}. */
    public Aggregator continuing(List<ChargingPlan> plans, int frozenPeriods) {
        builder.present = bySession(plans);
        builder.frozen = Math.min(frozenPeriods, day.periods());
        return this;
    }

    /**
     * The fleet's published power. What the plans draw beyond it in the frozen periods is in no schedule's cost, so it
     * is also left out of the uncontrolled charging.
     */
    public Aggregator frozenFleetMw(Series value) {
        frozenFleetMw = value;
        return this;
    }

    /** The sessions whose present plans stand for the whole day. */
    public Aggregator holding(Set<String> sessions) {
        builder.held = Set.copyOf(sessions);
        return this;
    }

    /**
     * The plans of the day before. A vehicle that stays overnight and has none there has gained nothing. Without this
     * call, it has gained the least that serves it.
     */
    public Aggregator after(List<ChargingPlan> plans) {
        builder.dayBefore = bySession(plans);
        return this;
    }

    /** When each session was posted. One that no plan knows of yet may charge in the frozen periods from then on. */
    public Aggregator postedAt(Function<Session, @Nullable Instant> instant) {
        builder.postedAt = instant;
        return this;
    }

    /** Each vehicle goes on from its latest reading up to the day's end. Readings with faults are passed over. */
    public Aggregator readings(Collection<Reading> all) {
        builder.readings = all.stream().collect(Collectors.groupingBy(Reading::session));
        return this;
    }

    /** Lets no vehicle give energy back. */
    public Aggregator withoutDischarge() {
        builder.discharge = false;
        return this;
    }

    /**
     * Corrects the expected prices by a schedule that was solved with the same inputs, and split into the present plans.
     *
     * @param done how often these inputs were regrouped already; each time the vehicles move more cautiously
     */
    public Aggregator guidedBy(Schedule schedule, int done) {
        guide = schedule;
        regroupings = done;
        return this;
    }

    /** Aggregates valid sessions with distinct ids. Those that are not there within the horizon are left out. */
    public Aggregation aggregate(Collection<Session> sessions) {
        int periods = day.periods() + builder.ahead;
        List<Stay> stays = builder.build(sessions, false);
        double[] limitKw = ConnectionLimit.of(settings.connectionKw(), stays, day, builder.frozen, periods);
        List<Finding> findings = List.of();
        if (!new FairShares(stays, limitKw).fit() || givesBackTooMuch(stays, limitKw)) {
            stays = builder.build(sessions, true);
            findings = shareLack(stays, limitKw);
        }
        int mostStores = mostGroups - (stays.stream().anyMatch(stay -> stay.limits.dischargeKw() > 0) ? 2 : 1);
        boolean anyLate = stays.stream().anyMatch(stay -> stay.terms.late());
        Optional<Grouping> exact = anyLate ? Optional.empty() : ExactGrouping.of(stays, periods, mostStores);
        Supply supply = null;
        if (exact.isEmpty()) {
            supply = supply(stays);
            new FleetResponse(stays, supply, limitKw, supply.wear(settings)).respond();
            stays.forEach(stay -> stay.settleBefore(builder.frozen));
            exact = ExactGrouping.of(stays, periods, mostStores);
        }
        Grouping grouping = exact.isPresent()
                ? exact.get()
                : new PooledGrouping(stays, day.extendedBy(builder.ahead), Math.min(mostStores, POOLED_GROUPS));
        double[] uncontrolledKw = uncontrolledKw(stays);
        Arrays.fill(limitKw, 0, builder.frozen, Double.POSITIVE_INFINITY);
        return new Aggregation(
                new Aggregation.Setting(fleet, day, builder.ahead, builder.frozen, settings, outlook),
                stays,
                grouping,
                limitKw,
                uncontrolledKw,
                findings,
                supply == null || exact.isPresent() ? 0 : expectedGain(stays, supply, uncontrolledKw));
    }

    String fleet() {
        return fleet;
    }

    DayGrid day() {
        return day;
    }

    private static boolean givesBackTooMuch(List<Stay> stays, double[] limitKw) {
        double[] totalKw = Stay.totalKw(stays, limitKw.length);
        return IntStream.range(0, limitKw.length).anyMatch(t -> totalKw[t] < -limitKw[t] - LoadShifter.TOLERANCE_KW);
    }

    private List<Finding> shareLack(List<Stay> stays, double[] limitKw) {
        double[] shortAnyway = stays.stream().mapToDouble(Stay::shortKwh).toArray();
        FairShares shares = new FairShares(stays, limitKw);
        if (!shares.fit()) {
            shares.cut();
        }
        double[] lackKwh = IntStream.range(0, stays.size())
                .filter(i -> day.position(stays.get(i).terms.arrival()) < day.periods())
                .mapToDouble(i -> stays.get(i).shortKwh() - shortAnyway[i])
                .filter(kwh -> kwh >= Aggregation.TOLERANCE)
                .toArray();
        return lackKwh.length == 0
                ? List.of()
                : List.of(new Finding(
                        GivingWay.CODE,
                        null,
                        Message.of(
                                "The connection limit of {} cannot serve every vehicle of {}: {} of them will lack {}"
                                        + " in all.",
                                Message.mw(settings.connectionKw() / 1000),
                                fleet,
                                lackKwh.length,
                                Message.mwh(Arrays.stream(lackKwh).sum() / 1000))));
    }

    private Supply supply(List<Stay> stays) {
        Supply supply = new Supply(outlook, day, builder.ahead);
        if (guide == null) {
            return supply;
        }
        supply.correct(guide, fleet, settings);
        supply.damp(regroupings);
        // A vehicle that gave way would have drawn more in any period that had more to give.
        for (Stay stay : stays) {
            ChargingPlan plan = builder.present.get(stay.terms.id());
            if (plan != null && plan.shortKwh() > stay.shortKwh() + Aggregation.TOLERANCE) {
                IntStream.range(stay.limits.firstPeriod(), Math.min(guide.periods(), stay.limits.endPeriod()))
                        .filter(t -> plan.kw(t) < stay.limits.maxChargeKw(t) - Aggregation.TOLERANCE)
                        .forEach(supply::exhaust);
            }
        }
        return supply;
    }

    private double[] uncontrolledKw(List<Stay> stays) {
        double[] kw = new double[day.periods() + builder.ahead];
        stays.forEach(stay -> Accounts.addUncontrolled(stay, stay.shortKwh(), day, kw));
        double[] plannedKw = Stay.totalKw(stays, kw.length);
        for (int t = 0; frozenFleetMw != null && t < builder.frozen; t++) {
            kw[t] -= plannedKw[t] - 1000 * frozenFleetMw.at(t);
        }
        return kw;
    }

    /** What the new profiles promise over the guiding schedule, as a share of their saving. */
    private double expectedGain(List<Stay> stays, Supply supply, double[] uncontrolledKw) {
        if (guide == null || guide.periods() != uncontrolledKw.length) {
            return 0;
        }
        int from = builder.frozen;
        double[] kw = Stay.totalKw(stays, uncontrolledKw.length);
        double givenKw = 0;
        for (Stay stay : stays) {
            for (int t = Math.max(from, stay.first); t < stay.first + stay.kw.length; t++) {
                givenKw += Math.max(0, -stay.kw(t));
            }
        }
        double givenBeforeKw = guide.dispatch().groupMw().getOrDefault(fleet, Map.of()).values().stream()
                .flatMapToDouble(row -> IntStream.range(from, kw.length).mapToDouble(row::at))
                .map(mw -> Math.max(0, -1000 * mw))
                .sum();
        double[] beforeKw = supply.scheduledKw();
        double cost = supply.cost(kw, from) + supply.wear(settings) * givenKw;
        double costBefore = supply.cost(beforeKw, from) + supply.wear(settings) * givenBeforeKw;
        // Energy that the schedule did not deliver counts as dearer than any that is bought.
        double lackedKw = stays.stream()
                .mapToDouble(stay -> {
                    ChargingPlan plan = builder.present.get(stay.terms.id());
                    return plan == null ? 0 : stay.limits.gridKw(Math.max(0, plan.shortKwh() - stay.shortKwh()));
                })
                .sum();
        double gain = costBefore
                + supply.surcharge(beforeKw, from)
                + supply.penalty() * lackedKw
                - cost
                - supply.surcharge(kw, from);
        double saving = Math.abs(supply.cost(uncontrolledKw, from) - cost);
        return gain / Math.max(saving, 0.01 * Math.abs(cost) + 1e-6);
    }

    private static Map<String, ChargingPlan> bySession(List<ChargingPlan> plans) {
        return plans.stream().collect(Collectors.toMap(ChargingPlan::session, plan -> plan));
    }
}
