package io.gridmoth.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fleets that are made of groups, and their translation for algorithms that know only single stores. */
public final class FleetGroups {
    private static final double ROUNDING_MW = 1e-7;

    private FleetGroups() {}

    /**
     * The fleet of these groups. Its own limits are an envelope that every schedule of the groups keeps, and its
     * energy is what it has drawn from the grid since the horizon began.
     */
    public static Fleet combine(String id, List<Fleet> groups, int periods, double hours) {
        Fleet empty = new Fleet(id, Series.ZERO, Series.ZERO, Series.ZERO, null, null, 1, 1, 0, null);
        List<Series> offers = groups.stream()
                .filter(Fleet::offersReserve)
                .map(Fleet::maxReserveMw)
                .toList();
        return withEnvelope(empty, groups, periods, hours)
                .maxReserveMw(offers.isEmpty() ? Series.ZERO : sum(offers, periods))
                .build();
    }

    /** The fleet with other groups and their envelope. Where its own power limits are tighter, they stay. */
    public static Fleet withGroups(Fleet fleet, List<Fleet> groups, int periods, double hours) {
        Fleet envelope = withEnvelope(fleet, groups, periods, hours).build();
        return envelope.toBuilder()
                .maxChargeMw(lower(envelope.maxChargeMw(), fleet.maxChargeMw(), periods))
                .maxDischargeMw(lower(envelope.maxDischargeMw(), fleet.maxDischargeMw(), periods))
                .build();
    }

    /** Whether a fleet's own power limits are, in some period, tighter than the sum of its groups'. */
    public static boolean hasConnectionLimit(Fleet fleet, int periods) {
        if (fleet.groups().isEmpty()) {
            return false;
        }
        Series charge = sum(fleet.groups().stream().map(Fleet::maxChargeMw).toList(), periods);
        Series discharge =
                sum(fleet.groups().stream().map(Fleet::maxDischargeMw).toList(), periods);
        return IntStream.range(0, periods)
                .anyMatch(t -> fleet.maxChargeMw().at(t) + ROUNDING_MW < charge.at(t)
                        || fleet.maxDischargeMw().at(t) + ROUNDING_MW < discharge.at(t));
    }

    private static Series lower(Series one, Series other, int periods) {
        double[] values = new double[periods];
        Arrays.setAll(values, t -> Math.min(one.at(t), other.at(t)));
        return Series.of(values);
    }

    private static Fleet.Builder withEnvelope(Fleet fleet, List<Fleet> groups, int periods, double hours) {
        double[] charge = new double[periods];
        double[] discharge = new double[periods];
        double[] least = new double[periods];
        double[] most = new double[periods];
        for (Fleet group : groups) {
            EnergyReach reach = new EnergyReach(group, periods, hours);
            // Drawn = stored / chargeEfficiency + given back × (1 / round trip − 1).
            double lossPerMwhGiven = 1 / (group.chargeEfficiency() * group.dischargeEfficiency()) - 1;
            double offset = -group.initialEnergyMwh();
            double mostGiven = 0;
            for (int t = 0; t < periods; t++) {
                charge[t] += group.maxChargeMw().at(t);
                discharge[t] += group.maxDischargeMw().at(t);
                offset += group.drivingMwh().at(t);
                mostGiven += group.maxDischargeMw().at(t) * hours;
                least[t] += (reach.least(t + 1) + offset) / group.chargeEfficiency();
                most[t] += (reach.most(t + 1) + offset) / group.chargeEfficiency() + mostGiven * lossPerMwhGiven;
            }
        }
        return fleet.toBuilder()
                .maxChargeMw(Series.of(charge))
                .maxDischargeMw(Series.of(discharge))
                .drivingMwh(Series.ZERO)
                .minEnergyMwh(Series.of(least))
                .maxEnergyMwh(Series.of(most))
                .chargeEfficiency(1)
                .dischargeEfficiency(1)
                .initialEnergyMwh(0)
                .finalEnergyMwh(null)
                .groups(groups);
    }

    /**
     * The case with each group as a fleet of its own, and every fleet {@link #headingForLimits}. A group that gives
     * reserve gets a minimum energy that leaves enough for its later limits, as its fleet's envelope does. A
     * fleet's {@linkplain #hasConnectionLimit connection limit} is not in the result.
     */
    public static DispatchCase expand(DispatchCase problem) {
        int periods = problem.periods();
        double hours = problem.system().periodHours();
        List<Fleet> stores = new ArrayList<>();
        for (Fleet fleet : problem.fleets()) {
            if (fleet.groups().isEmpty()) {
                stores.add(headingForLimits(fleet, periods, hours));
            }
            for (Fleet group : groupsWithReserve(fleet, periods)) {
                Fleet alone = group.toBuilder()
                        .id(flatId(fleet, group))
                        .dischargeCostPerMwh(fleet.dischargeCostPerMwh() + group.dischargeCostPerMwh())
                        .bus(fleet.bus())
                        .build();
                Fleet store = headingForLimits(alone, periods, hours);
                stores.add(store.offersReserve() ? EnergyReach.withLaterNeeds(store, periods, hours) : store);
            }
        }
        return problem.withFleets(stores);
    }

    /**
     * A store that starts outside its energy limits, with the limits that it can keep by heading for them at full
     * power. Any other store as it is.
     */
    public static Fleet headingForLimits(Fleet store, int periods, double hours) {
        LimitApproach approach = LimitApproach.of(store, periods, hours);
        return approach == null ? store : approach.reachable(periods);
    }

    /** A finding for each fleet that starts outside its energy limits, or for the first of its groups that does. */
    public static List<Finding> findings(DispatchCase problem) {
        List<Finding> findings = new ArrayList<>();
        for (Fleet fleet : problem.fleets()) {
            for (Fleet store : fleet.groups().isEmpty() ? List.of(fleet) : fleet.groups()) {
                LimitApproach approach = LimitApproach.of(
                        store, problem.periods(), problem.system().periodHours());
                String name = fleet.groups().isEmpty() ? fleet.id() : flatId(fleet, store);
                Finding finding = approach == null ? null : approach.finding(name, problem.periods());
                if (finding != null) {
                    findings.add(finding);
                    break;
                }
            }
        }
        return findings;
    }

    /** Unless a group states a limit of its own, they share the fleet's by their charging plus discharging power. */
    private static List<Fleet> groupsWithReserve(Fleet fleet, int periods) {
        if (!fleet.offersReserve() || fleet.groups().stream().anyMatch(Fleet::offersReserve)) {
            return fleet.groups();
        }
        List<Series> ranges = fleet.groups().stream()
                .map(group -> sum(List.of(group.maxChargeMw(), group.maxDischargeMw()), periods))
                .toList();
        Series total = sum(ranges, periods);
        List<Fleet> groups = new ArrayList<>();
        for (int g = 0; g < ranges.size(); g++) {
            Series range = ranges.get(g);
            double[] mw = new double[periods];
            Arrays.setAll(mw, t -> range.at(t) == 0 ? 0 : fleet.maxReserveMw().at(t) * range.at(t) / total.at(t));
            groups.add(fleet.groups().get(g).toBuilder()
                    .maxReserveMw(Series.of(mw))
                    .build());
        }
        return groups;
    }

    /** A dispatch in the terms of the expanded case. Groups for which it has no row get none. */
    public static Dispatch expand(DispatchCase problem, Dispatch dispatch) {
        Map<String, Series> power = new LinkedHashMap<>(dispatch.fleetMw());
        Map<String, Series> reserve = new LinkedHashMap<>(dispatch.reserveMw());
        for (Fleet fleet : problem.fleets()) {
            if (!fleet.groups().isEmpty()) {
                split(fleet, power, dispatch.groupMw());
                if (fleet.offersReserve()) {
                    split(fleet, reserve, dispatch.groupReserveMw());
                }
            }
        }
        return dispatch.toBuilder()
                .fleetMw(power)
                .groupMw(Map.of())
                .reserveMw(reserve)
                .groupReserveMw(Map.of())
                .build();
    }

    private static void split(Fleet fleet, Map<String, Series> table, Map<String, Map<String, Series>> byGroup) {
        table.remove(fleet.id());
        for (Fleet group : fleet.groups()) {
            Series row = byGroup.getOrDefault(fleet.id(), Map.of()).get(group.id());
            if (row != null) {
                table.put(flatId(fleet, group), row);
            }
        }
    }

    /** A dispatch of the expanded case in the terms of the case itself. */
    public static Dispatch collapse(DispatchCase problem, Dispatch expanded) {
        Map<String, Series> power = new LinkedHashMap<>(expanded.fleetMw());
        Map<String, Series> reserve = new LinkedHashMap<>(expanded.reserveMw());
        Map<String, Map<String, Series>> groupPower = new LinkedHashMap<>();
        Map<String, Map<String, Series>> groupReserve = new LinkedHashMap<>();
        for (Fleet fleet : problem.fleets()) {
            gather(fleet, power, groupPower, problem.periods());
            gather(fleet, reserve, groupReserve, problem.periods());
        }
        Map<String, Series> inOrder = new LinkedHashMap<>();
        problem.fleets().forEach(fleet -> inOrder.put(fleet.id(), Objects.requireNonNull(power.get(fleet.id()))));
        return expanded.toBuilder()
                .fleetMw(inOrder)
                .groupMw(groupPower)
                .reserveMw(reserve)
                .groupReserveMw(groupReserve)
                .build();
    }

    /** Moves the rows of a fleet's groups out of a table, and leaves their sum in it. */
    private static void gather(
            Fleet fleet, Map<String, Series> table, Map<String, Map<String, Series>> byGroup, int periods) {
        Map<String, Series> rows = new LinkedHashMap<>();
        for (Fleet group : fleet.groups()) {
            Series row = table.remove(flatId(fleet, group));
            if (row != null) {
                rows.put(group.id(), row);
            }
        }
        if (!rows.isEmpty()) {
            table.put(fleet.id(), sum(rows.values(), periods));
            byGroup.put(fleet.id(), rows);
        }
    }

    private static Series sum(Collection<Series> rows, int periods) {
        double[] total = new double[periods];
        rows.forEach(row -> Arrays.setAll(total, t -> total[t] + row.at(t)));
        return Series.of(total);
    }

    /**
     * A fleet for the periods from {@code from} on. Each store starts where the earlier periods of {@code past} left
     * it, or idle where that has no row for it, and as near to there as its limits allow.
     */
    public static Fleet remaining(Fleet fleet, int from, int periods, double hours, @Nullable Dispatch past) {
        if (from == 0) {
            return fleet;
        }
        Series done = past == null ? Series.ZERO : past.fleetMw().getOrDefault(fleet.id(), Series.ZERO);
        Map<String, Series> rows = past == null ? Map.of() : past.groupMw().getOrDefault(fleet.id(), Map.of());
        List<Fleet> groups = fleet.groups().stream()
                .map(group -> remainingStore(
                        headingForLimits(group, periods, hours),
                        from,
                        periods,
                        hours,
                        rows.getOrDefault(group.id(), Series.ZERO)))
                .toList();
        Fleet rest = groups.isEmpty()
                ? remainingStore(fleet, from, periods, hours, done)
                : withGroups(fleet.withGroups(List.of()).slice(from, periods), groups, periods - from, hours);
        Series uncontrolled = fleet.uncontrolledMw();
        return uncontrolled == null
                ? rest
                : rest.withUncontrolledMw(catchingUp(fleet, uncontrolled, done, from, periods));
    }

    private static Fleet remainingStore(Fleet store, int from, int periods, double hours, Series doneMw) {
        double energy = store.initialEnergyMwh();
        for (int t = 0; t < from; t++) {
            energy += EnergyReach.change(store, t, doneMw.at(t), hours);
        }
        return store.slice(from, periods)
                .withInitialEnergyMwh(new EnergyReach(store, periods, hours).nearest(from, energy));
    }

    /** Uncontrolled charging from now on: what has been put off so far is drawn as soon as the chargers allow. */
    private static Series catchingUp(Fleet fleet, Series uncontrolledMw, Series doneMw, int from, int periods) {
        double[] mw = new double[periods];
        double owed = 0;
        for (int t = 0; t < periods; t++) {
            owed += uncontrolledMw.at(t);
            double limit = Math.max(uncontrolledMw.at(t), fleet.maxChargeMw().at(t));
            mw[t] = t < from ? doneMw.at(t) : Math.max(0, Math.min(owed, limit));
            owed -= mw[t];
        }
        return Series.of(mw).slice(from, periods);
    }

    /** The id that a group has in the {@link #expand(DispatchCase) expanded} case. */
    public static String flatId(Fleet fleet, Fleet group) {
        return fleet.id() + " (group " + group.id() + ")";
    }
}
