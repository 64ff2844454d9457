package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fleet made of vehicles, which can split its schedules into a plan for each of them. */
public final class Aggregation {
    /** Twice the verifier's tolerance, in kW or kWh. */
    static final double TOLERANCE = 2e-3;

    /** The share of the saving below which a better grouping is not worth another revision. */
    private static final double WORTHWHILE_GAIN = 0.001;

    /** The fleet and the periods that were aggregated: those of the day, of which some are frozen, and more ahead. */
    record Setting(
            String fleet,
            DayGrid day,
            int ahead,
            int frozen,
            FleetSettings settings,
            @Nullable Outlook outlook) {}

    /** How a dispatch stands to the groups' limits, from the best to the worst. */
    private enum Fit {
        KEPT,
        GAVE_WAY,
        BROKEN
    }

    private final Setting setting;
    private final DayGrid day;
    private final int horizon;
    private final List<Stay> stays;
    private final Grouping grouping;
    private final Fleet fleet;
    private final List<Finding> findings;
    private final double expectedGain;
    private final String digest;

    Aggregation(
            Setting setting,
            List<Stay> stays,
            Grouping grouping,
            double[] limitKw,
            double[] uncontrolledKw,
            List<Finding> findings,
            double expectedGain) {
        this.setting = setting;
        this.stays = stays;
        this.grouping = grouping;
        this.findings = findings;
        this.expectedGain = expectedGain;
        day = setting.day();
        horizon = day.periods() + setting.ahead();
        List<Fleet> groups = new ArrayList<>(grouping.stores());
        groups.addAll(fixedGroups());
        digest = digestOf(groups, uncontrolledKw);
        groups.replaceAll(group -> group.withId(digest + "-" + group.id()));
        Fleet envelope = FleetGroups.combine(setting.fleet(), groups, horizon, day.periodHours());
        fleet = envelope.toBuilder()
                .maxChargeMw(within(envelope.maxChargeMw(), limitKw))
                .maxDischargeMw(within(envelope.maxDischargeMw(), limitKw))
                .uncontrolledMw(Series.of(megawatts(uncontrolledKw)))
                .dischargeCostPerMwh(setting.settings().dischargeCostPerMwh())
                .bus(setting.settings().bus())
                .build();
    }

    /** The fleet over the day and the periods ahead. */
    public Fleet fleet() {
        return fleet;
    }

    /** The same groups over the day alone, each free to end it wherever it can still meet its later needs. */
    public Fleet dayFleet() {
        return LookAhead.cut(fleet, day.periods(), horizon, day.periodHours(), null);
    }

    /** What the connection limit has taken off the needs of the day's vehicles. */
    public List<Finding> findings() {
        return findings;
    }

    /** A digest that begins the id of each group. Another aggregation has the same one only if it is the same. */
    public String digest() {
        return digest;
    }

    /** The {@link #digest} of a fleet that a dispatch was made for; empty if it has no groups of that fleet. */
    public static String digestIn(Dispatch dispatch, String fleet) {
        return dispatch.groupMw().getOrDefault(fleet, Map.of()).keySet().stream()
                .findFirst()
                .map(id -> id.substring(0, Math.max(0, id.indexOf('-'))))
                .orElse("");
    }

    /** How many periods were taken over from the earlier plans. */
    public int frozenPeriods() {
        return setting.frozen();
    }

    /** Whether the vehicles are too many and too unlike to have a group for each kind. */
    public boolean isPooled() {
        return grouping instanceof PooledGrouping;
    }

    /**
     * Whether a schedule of this fleet shows that it was pooled around wrong prices, or that it had to give way. If not,
     * there is no need to try another grouping.
     */
    public boolean isSurprisedBy(Schedule schedule) {
        if (!isPooled()) {
            return false;
        }
        Supply supply = new Supply(setting.outlook(), day, setting.ahead());
        supply.correct(schedule, fleet.id(), setting.settings());
        return supply.wasCorrected()
                || follow(schedule.dispatch(), new double[fleet.groups().size()][horizon]) != Fit.KEPT;
    }

    /** Whether this fleet should do markedly better than the one in the schedule whose prices guided it. */
    public boolean worthRegrouping() {
        return expectedGain > WORTHWHILE_GAIN;
    }

    /** Whether a dispatch was made for this very fleet, rather than for an earlier or later one of the same id. */
    public boolean isIn(Dispatch dispatch) {
        Map<String, Series> rows = dispatch.groupMw().getOrDefault(fleet.id(), Map.of());
        return fleet.groups().stream().allMatch(group -> rows.containsKey(group.id()));
    }

    /** The plans for a day that has not begun. */
    public Optional<List<ChargingPlan>> split(Dispatch dispatch) {
        return split(dispatch, List.of(), 0);
    }

    /**
     * The plans of the day's vehicles, in the order of their sessions' ids. If the groups {@linkplain GivingWay gave
     * way}, the fleet's power is shared fairly among the vehicles, and their plans say what they lack.
     *
     * @param dispatch of the day from its first period, with or without the periods ahead
     * @param present the plans that were served so far, which the first {@code frozenPeriods} must repeat, unless
     *     they are out of date and the new ones add up to the dispatch there
     * @return empty if the dispatch is not of this fleet, cannot be followed, or would change the past. That happens if
     *     periods began between aggregating and solving; the remedy is to aggregate again from there
     */
    public Optional<List<ChargingPlan>> split(Dispatch dispatch, List<ChargingPlan> present, int frozenPeriods) {
        double[][] groupKw = new double[fleet.groups().size()][horizon];
        Fit fit = follow(dispatch, groupKw);
        if (fit == Fit.BROKEN || (fit == Fit.GAVE_WAY && frozenPeriods > setting.frozen())) {
            return Optional.empty();
        }
        List<Stay> shared = shared(groupKw);
        if (fit == Fit.GAVE_WAY && !shareFairly(shared, groupKw)) {
            return Optional.empty();
        }
        int known = knownPeriods(dispatch);
        List<ChargingPlan> plans = shared.stream()
                .filter(stay -> day.position(stay.terms.arrival()) < day.periods())
                .map(stay -> stay.plan(day.periods(), known))
                .toList();
        return samePast(plans, present, frozenPeriods) || addUp(plans, dispatch, frozenPeriods)
                ? Optional.of(plans)
                : Optional.empty();
    }

    /**
     * Plans of this aggregation with their costs and savings.
     *
     * @param schedule the one that was split
     * @param outlook the inputs of that schedule; without them, all energy has the schedule's marginal price
     */
    public List<ChargingPlan> priced(List<ChargingPlan> plans, Schedule schedule, @Nullable Outlook outlook) {
        Supply supply = new Supply(outlook, day, setting.ahead());
        supply.correct(schedule, fleet.id(), setting.settings());
        double[] fleetKw = Arrays.copyOf(supply.scheduledKw(), Math.min(horizon, schedule.periods()));
        for (int t = 0; t < setting.frozen(); t++) {
            fleetKw[t] = totalKw(plans, t);
        }
        return new Accounts(day, setting.settings().dischargeCostPerMwh())
                .priced(plans, stays, supply, fleetKw, horizon);
    }

    private List<Stay> shared(double[][] storeKw) {
        List<Stay> copies = stays.stream().map(Stay::copy).toList();
        grouping.share(storeKw, copies);
        return copies;
    }

    /** What the vehicles do whatever the stores do. Discharge has a group of its own, since it bears wear. */
    private List<Fleet> fixedGroups() {
        double[] drawnKw = new double[horizon];
        double[] givenKw = new double[horizon];
        for (Stay stay : shared(new double[grouping.stores().size()][horizon])) {
            for (int i = 0; i < stay.kw.length; i++) {
                (stay.kw[i] > 0 ? drawnKw : givenKw)[stay.first + i] += stay.kw[i];
            }
        }
        Fleet drawn = Fleet.fixed("fixed", megawatts(drawnKw), day.periodHours());
        Fleet given = Fleet.fixed("fixed-discharge", megawatts(givenKw), day.periodHours());
        return given.maxDischargeMw().isZero() ? List.of(drawn) : List.of(drawn, given);
    }

    private int knownPeriods(Dispatch dispatch) {
        return dispatch.groupMw().getOrDefault(fleet.id(), Map.of()).values().stream()
                .mapToInt(row -> row.isConstant() ? horizon : row.length())
                .reduce(horizon, Math::min);
    }

    private Fit follow(Dispatch dispatch, double[][] groupKw) {
        Map<String, Series> rows = dispatch.groupMw().getOrDefault(fleet.id(), Map.of());
        int known = knownPeriods(dispatch);
        Fit fit = Fit.KEPT;
        for (int i = 0; i < groupKw.length; i++) {
            Fleet group = fleet.groups().get(i);
            Series row = rows.get(group.id());
            Fit own = row == null ? Fit.BROKEN : follow(group, row, known, groupKw[i]);
            fit = own.compareTo(fit) > 0 ? own : fit;
        }
        return fit;
    }

    /** Copies a group's powers, trimmed to its limits. After the known periods it does what it must at once. */
    private Fit follow(Fleet group, Series mw, int known, double[] kw) {
        GroupPath path = new GroupPath(group, horizon, day.periodHours());
        double excess = 0;
        double lack = 0;
        for (int t = 0; t < horizon; t++) {
            boolean stated = t >= setting.frozen() && t < known;
            double kept = path.follow(t, stated ? mw.at(t) : path.mwToReach(t < known ? t : horizon - 1));
            kw[t] = 1000 * kept;
            excess = Math.max(
                    excess, Math.max(stated ? Math.abs(kept - mw.at(t)) : 0, path.energyMwh() - path.mostMwh(t)));
            lack = Math.max(lack, path.leastMwh(t) - path.energyMwh());
        }
        return 1000 * excess > TOLERANCE ? Fit.BROKEN : 1000 * lack > TOLERANCE ? Fit.GAVE_WAY : Fit.KEPT;
    }

    /** Tells whether the vehicles can draw exactly what the groups do. */
    private boolean shareFairly(List<Stay> shared, double[][] groupKw) {
        if (!shared.stream().allMatch(stay -> stay.keepsFloor(TOLERANCE))) {
            return false;
        }
        double[] fleetKw = new double[horizon];
        Arrays.setAll(
                fleetKw, t -> Arrays.stream(groupKw).mapToDouble(row -> row[t]).sum());
        new FairShares(shared, fleetKw).shareAll(setting.frozen());
        double[] totalKw = Stay.totalKw(shared, horizon);
        return IntStream.range(setting.frozen(), horizon)
                .allMatch(t -> Math.abs(totalKw[t] - fleetKw[t]) <= TOLERANCE * Math.sqrt(groupKw.length));
    }

    private boolean addUp(List<ChargingPlan> plans, Dispatch dispatch, int periods) {
        Series mw = dispatch.fleetMw().getOrDefault(fleet.id(), Series.ZERO);
        return IntStream.range(0, periods)
                .allMatch(t -> Math.abs(totalKw(plans, t) - 1000 * mw.at(t)) <= TOLERANCE + 1e-6 * plans.size());
    }

    private static double totalKw(List<ChargingPlan> plans, int period) {
        return plans.stream().mapToDouble(plan -> plan.kw(period)).sum();
    }

    private boolean samePast(List<ChargingPlan> plans, List<ChargingPlan> present, int frozenPeriods) {
        Set<String> late = stays.stream()
                .filter(stay -> stay.terms.late())
                .map(stay -> stay.terms.id())
                .collect(Collectors.toSet());
        Map<String, ChargingPlan> served = new HashMap<>();
        present.forEach(plan -> served.put(plan.session(), plan));
        for (ChargingPlan plan : plans) {
            ChargingPlan before = served.remove(plan.session());
            boolean isNew = late.contains(plan.session())
                    && (before == null || !StayBuilder.hasPower(before, setting.frozen()));
            for (int t = isNew ? setting.frozen() : 0; t < frozenPeriods; t++) {
                if (Math.abs(plan.kw(t) - (before == null ? 0 : before.kw(t))) > TOLERANCE) {
                    return false;
                }
            }
        }
        return served.values().stream().noneMatch(plan -> StayBuilder.hasPower(plan, frozenPeriods));
    }

    /** A digest of the groups and their members, so that powers meant for other groups are never taken for theirs. */
    private String digestOf(List<Fleet> groups, double[] uncontrolledKw) {
        FleetSettings settings = setting.settings();
        long digest = mix(
                setting.frozen(),
                Objects.hash(
                        horizon,
                        settings.connectionKw(),
                        settings.dischargeCostPerMwh(),
                        settings.bus(),
                        Arrays.hashCode(megawatts(uncontrolledKw))));
        for (Fleet group : groups) {
            digest = mix(digest, hashOf(group));
        }
        for (Stay stay : stays) {
            digest = mix(digest, stay.digest());
        }
        return Long.toString(digest >>> 16, Character.MAX_RADIX);
    }

    /** Digests are stored, so this must not change when {@link Fleet} gains a component, as its own hash would. */
    private static int hashOf(Fleet group) {
        return Objects.hash(
                group.maxChargeMw(),
                group.maxDischargeMw(),
                group.minEnergyMwh(),
                group.maxEnergyMwh(),
                group.chargeEfficiency(),
                group.dischargeEfficiency(),
                group.initialEnergyMwh(),
                group.finalEnergyMwh());
    }

    private static long mix(long digest, int value) {
        return Long.rotateLeft((digest + value) * 0x9E3779B97F4A7C15L, 29);
    }

    private static Series within(Series mw, double[] limitKw) {
        return Series.of(IntStream.range(0, limitKw.length)
                .mapToDouble(t -> Math.min(mw.at(t), limitKw[t] / 1000))
                .toArray());
    }

    /** Rounded to the milliwatt, which removes what summing has left in periods without power. */
    private static double[] megawatts(double[] kw) {
        return Arrays.stream(kw)
                .map(value -> Math.rint(value * 1e6) / 1e9 + 0.0)
                .toArray();
    }
}
