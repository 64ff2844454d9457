package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fleet made of vehicles, which can split its schedules into a plan for each of them. */
public final class Aggregation {
    /** The share of the saving below which a better grouping is not worth another revision. */
    private static final double WORTHWHILE_GAIN = 0.003;

    /** Twice the verifier's tolerance, in kW or kWh. */
    private static final double TOLERANCE = 2e-3;

    private final DayGrid grid;
    private final int frozen;
    private final List<Stay> stays;
    private final Grouping grouping;
    private final Fleet fleet;
    private final double expectedGain;
    private final String digest;

    Aggregation(
            String id,
            DayGrid grid,
            int frozen,
            List<Stay> stays,
            Grouping grouping,
            double[] uncontrolledKw,
            double expectedGain) {
        this.grid = grid;
        this.frozen = frozen;
        this.stays = stays;
        this.grouping = grouping;
        this.expectedGain = expectedGain;
        double[] fixedKw = new double[grid.periods()];
        stays.forEach(stay -> stay.addTo(fixedKw, 1));
        grouping.removeFrom(fixedKw);
        List<Fleet> groups = new ArrayList<>(grouping.stores());
        groups.add(Fleet.fixed("fixed", megawatts(fixedKw), grid.periodHours()));
        digest = digestOf(groups);
        groups.replaceAll(group -> group.withId(digest + "-" + group.id()));
        fleet = FleetGroups.combine(id, groups, grid.periods(), grid.periodHours())
                .withUncontrolledMw(Series.of(megawatts(uncontrolledKw)));
    }

    public Fleet fleet() {
        return fleet;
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
        return frozen;
    }

    /** Whether the vehicles are too many and too unlike to have a group for each kind. */
    public boolean isPooled() {
        return grouping instanceof PooledGrouping;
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

    /**
     * The plans, in the order of their sessions' ids, for a dispatch of the whole day.
     *
     * @param present the plans that were served so far, which the first {@code frozenPeriods} must repeat, unless
     *     they are out of date and the new ones add up to the dispatch there
     * @return empty if the dispatch is not of this fleet, breaks its limits, or would change the past. That happens if
     *     periods began between aggregating and solving; the remedy is to aggregate again from there
     */
    public Optional<List<ChargingPlan>> split(Dispatch dispatch, List<ChargingPlan> present, int frozenPeriods) {
        return split(dispatch)
                .filter(plans -> samePast(plans, present, frozenPeriods) || addUp(plans, dispatch, frozenPeriods));
    }

    /** The plans for a day that has not begun. */
    public Optional<List<ChargingPlan>> split(Dispatch dispatch) {
        if (!isIn(dispatch)) {
            return Optional.empty();
        }
        Map<String, Series> rows = dispatch.groupMw().getOrDefault(fleet.id(), Map.of());
        double[][] storeKw = new double[grouping.stores().size()][grid.periods()];
        for (int i = 0; i < storeKw.length; i++) {
            Fleet store = fleet.groups().get(i);
            if (!follow(store, Objects.requireNonNull(rows.get(store.id())), storeKw[i])) {
                return Optional.empty();
            }
        }
        double[][] profiles = stays.stream().map(stay -> stay.kw.clone()).toArray(double[][]::new);
        grouping.share(storeKw, profiles);
        return Optional.of(IntStream.range(0, profiles.length)
                .mapToObj(i -> stays.get(i).plan(profiles[i]))
                .toList());
    }

    /** Copies a store's powers, trimmed to its limits, and tells whether they keep those within the tolerance. */
    private boolean follow(Fleet store, Series mw, double[] kw) {
        Series least = store.minEnergyMwh();
        Series most = store.maxEnergyMwh();
        double energy = store.initialEnergyMwh();
        double excess = 0;
        for (int t = 0; t < kw.length; t++) {
            double kept = Math.max(
                    -store.maxDischargeMw().at(t), Math.min(store.maxChargeMw().at(t), mw.at(t)));
            kw[t] = 1000 * kept;
            energy += grid.periodHours()
                    * (kept > 0 ? kept * store.chargeEfficiency() : kept / store.dischargeEfficiency());
            excess = Math.max(excess, Math.abs(kept - mw.at(t)));
            if (least != null && most != null) {
                excess = Math.max(excess, Math.max(least.at(t) - energy, energy - most.at(t)));
            }
        }
        Double last = store.finalEnergyMwh();
        return 1000 * Math.max(excess, last == null ? 0 : Math.abs(energy - last)) <= TOLERANCE;
    }

    private boolean addUp(List<ChargingPlan> plans, Dispatch dispatch, int periods) {
        Series mw = dispatch.fleetMw().getOrDefault(fleet.id(), Series.ZERO);
        return IntStream.range(0, periods)
                .allMatch(t ->
                        Math.abs(plans.stream().mapToDouble(plan -> plan.kw(t)).sum() - 1000 * mw.at(t))
                                <= TOLERANCE + 1e-6 * plans.size());
    }

    private static boolean samePast(List<ChargingPlan> plans, List<ChargingPlan> present, int frozenPeriods) {
        Map<String, ChargingPlan> served = new HashMap<>();
        present.forEach(plan -> served.put(plan.session(), plan));
        for (ChargingPlan plan : plans) {
            ChargingPlan before = served.remove(plan.session());
            for (int t = 0; t < frozenPeriods; t++) {
                if (Math.abs(plan.kw(t) - (before == null ? 0 : before.kw(t))) > TOLERANCE) {
                    return false;
                }
            }
        }
        return served.values().stream()
                .allMatch(plan -> IntStream.range(0, frozenPeriods).allMatch(t -> plan.kw(t) == 0));
    }

    /** A digest of the groups and their members, so that powers meant for other groups are never taken for theirs. */
    private String digestOf(List<Fleet> groups) {
        long digest = frozen;
        for (Fleet group : groups) {
            digest = mix(digest, hashOf(group));
        }
        for (Stay stay : stays) {
            digest = mix(mix(digest, stay.digest()), Arrays.hashCode(stay.kw));
        }
        return Long.toString(digest >>> 16, Character.MAX_RADIX);
    }

    /** Digests are stored, so this must not change when {@link Fleet} gains a component, as its own hash would. */
    private static int hashOf(Fleet group) {
        int hash = 0;
        for (Object component : Arrays.<@Nullable Object>asList(
                group.id(),
                group.maxChargeMw(),
                group.maxDischargeMw(),
                group.drivingMwh(),
                group.minEnergyMwh(),
                group.maxEnergyMwh(),
                group.chargeEfficiency(),
                group.dischargeEfficiency(),
                group.initialEnergyMwh(),
                group.finalEnergyMwh(),
                group.groups(),
                group.uncontrolledMw())) {
            hash = 31 * hash + Objects.hashCode(component);
        }
        return hash;
    }

    private static long mix(long digest, int value) {
        return Long.rotateLeft((digest + value) * 0x9E3779B97F4A7C15L, 29);
    }

    /** Rounded to the milliwatt, which removes what summing has left in periods without power. */
    private static double[] megawatts(double[] kw) {
        return Arrays.stream(kw)
                .map(value -> Math.rint(value * 1e6) / 1e9 + 0.0)
                .toArray();
    }
}
