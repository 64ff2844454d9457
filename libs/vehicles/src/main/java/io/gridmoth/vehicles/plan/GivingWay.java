package io.gridmoth.vehicles.plan;

import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Market;
import io.gridmoth.model.Message;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Lets vehicles give way before other load does, where the supply cannot serve both.
 *
 * <p>A schedule that falls short leaves as little unserved as can be. That much is taken off the charging in those
 * periods, and so off the groups' needs. How it falls on the groups does not matter: {@link Aggregation#split} shares
 * the fleet's power among the vehicles anew.
 */
public final class GivingWay {
    /** The code of the finding that vehicles get less than they need, for lack of supply or by a connection limit. */
    public static final String CODE = "CHARGING_REDUCED";

    /** A cut can take away energy that was to be given back later, which calls for another. */
    private static final int MOST_ROUNDS = 3;

    /** How many times dearer than any energy a cut is, where a solve chooses the cuts. */
    private static final double CUT_MARKUP = 1_000;

    /** A case with the needs that can be met, and its schedule. */
    public record Result(DispatchCase problem, Schedule schedule) {}

    private final DispatchCase problem;
    private final Schedule schedule;
    private final List<Fleet> fleets;
    private final int periods;
    private final Map<String, double[]> chargingMw = new HashMap<>();

    private GivingWay(DispatchCase problem, Schedule schedule, Set<String> ids) {
        this.problem = problem;
        this.schedule = schedule;
        periods = problem.periods();
        fleets = problem.fleets().stream()
                .filter(fleet -> ids.contains(fleet.id()) && !fleet.groups().isEmpty())
                .toList();
        for (Fleet fleet : fleets) {
            double[] mw = new double[periods];
            fleet.groups().stream()
                    .map(group -> row(fleet, group))
                    .forEach(row -> Arrays.setAll(mw, t -> mw[t] + Math.max(0, row.at(t))));
            chargingMw.put(fleet.id(), mw);
        }
    }

    /** Solves a case, and again with smaller needs if the fleets of sessions, named by their ids, must give way. */
    public static Result solve(DispatchCase problem, Set<String> fleets, Function<DispatchCase, Schedule> solver) {
        DispatchCase reduced = problem;
        Schedule schedule = solver.apply(problem);
        Map<String, Double> lackMwh = new TreeMap<>();
        for (int round = 0; round < MOST_ROUNDS && unservedMw(schedule) > 0 && !fleets.isEmpty(); round++) {
            GivingWay way = new GivingWay(reduced, schedule, fleets);
            Map<String, double[]> cutMw = way.cuts(solver);
            cutMw.values().removeIf(mw -> Arrays.stream(mw).sum() < Verifier.TOLERANCE_MW);
            if (cutMw.isEmpty()) {
                break;
            }
            cutMw.forEach((id, mw) ->
                    lackMwh.merge(id, Arrays.stream(mw).sum() * problem.system().periodHours(), Double::sum));
            reduced = way.reduced(cutMw);
            schedule = solver.apply(reduced);
        }
        List<Finding> findings = new ArrayList<>();
        lackMwh.forEach((id, mwh) -> findings.add(new Finding(
                CODE,
                null,
                Message.of(
                        "The supply cannot serve every vehicle of {}, so they give way to other load and draw {} less"
                                + " than they need.",
                        id,
                        Message.mwh(mwh)))));
        return new Result(reduced, withFindings(schedule, findings));
    }

    static Schedule withFindings(Schedule schedule, List<Finding> more) {
        List<Finding> findings = new ArrayList<>(schedule.findings());
        findings.addAll(more);
        return schedule.toBuilder().findings(findings).build();
    }

    private static double unservedMw(Schedule schedule) {
        Map<String, Series> byBus = schedule.shortfall().busMw();
        return (byBus.isEmpty() ? List.of(schedule.shortfall().powerMw()) : byBus.values())
                .stream()
                        .flatMapToDouble(row -> Arrays.stream(row.toArray(schedule.periods())))
                        .filter(mw -> mw > 0)
                        .sum();
    }

    /** By fleet, what it draws less in each period. */
    private Map<String, double[]> cuts(Function<DispatchCase, Schedule> solver) {
        Map<String, double[]> cutMw = new HashMap<>();
        double leftMw = unservedMw(schedule);
        boolean byBus = !schedule.shortfall().busMw().isEmpty();
        for (Fleet fleet : fleets) {
            Series unserved = byBus
                    ? schedule.shortfall()
                            .busMw()
                            .getOrDefault(Objects.requireNonNullElse(fleet.bus(), ""), Series.ZERO)
                    : schedule.shortfall().powerMw();
            double[] mw = new double[periods];
            for (int t = 0; t < periods; t++) {
                int period = t;
                double allMw = fleets.stream()
                        .filter(other -> !byBus || Objects.equals(other.bus(), fleet.bus()))
                        .mapToDouble(other -> charging(other)[period])
                        .sum();
                mw[t] = allMw > 0 ? charging(fleet)[t] * Math.max(0, Math.min(1, unserved.at(t) / allMw)) : 0;
                leftMw -= mw[t];
            }
            cutMw.put(fleet.id(), mw);
        }
        boolean anyCharging =
                chargingMw.values().stream().flatMapToDouble(Arrays::stream).anyMatch(mw -> mw > 0);
        if (leftMw < Verifier.TOLERANCE_MW || !anyCharging) {
            return cutMw;
        }
        Schedule chosen = solver.apply(withCutsForSale());
        if (unservedMw(chosen) < leftMw - periods * Verifier.TOLERANCE_MW) {
            for (int i = 0; i < fleets.size(); i++) {
                Series bought = chosen.dispatch().marketMw().getOrDefault(marketId(i), Series.ZERO);
                cutMw.put(fleets.get(i).id(), bought.toArray(periods));
            }
        }
        return cutMw;
    }

    /**
     * Charging at another time or bus can also take what the load lacks, through a store or a line. So the fleets are
     * held to their powers, and each offers not to draw them, as a market that is dearer than any other supply.
     */
    private DispatchCase withCutsForSale() {
        double price = CUT_MARKUP
                * Arrays.stream(schedule.pricePerMwh().toArray(periods))
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .reduce(100, Math::max);
        List<Market> markets = new ArrayList<>(problem.forecast().markets());
        List<Fleet> all = new ArrayList<>(problem.fleets());
        all.removeIf(fleet -> chargingMw.containsKey(fleet.id()));
        all.replaceAll(fleet -> fleet.withUncontrolledMw(null));
        for (int i = 0; i < fleets.size(); i++) {
            Fleet fleet = fleets.get(i);
            markets.add(Market.of(marketId(i), Series.constant(price)).toBuilder()
                    .maxBuyMw(Series.of(charging(fleet)))
                    .bus(fleet.bus())
                    .build());
            Series mw = schedule.dispatch().fleetMw().getOrDefault(fleet.id(), Series.ZERO);
            all.add(Fleet.fixed(
                            fleet.id(), mw.toArray(periods), problem.system().periodHours())
                    .toBuilder()
                    .bus(fleet.bus())
                    .build());
        }
        return problem.withFleets(all)
                .withObjective(Objective.COST)
                .withForecast(problem.forecast().withoutScenarios().toBuilder()
                        .markets(markets)
                        .reserveMw(Series.ZERO)
                        .build());
    }

    private static String marketId(int fleet) {
        return "(charging that fleet " + (fleet + 1) + " gives up)";
    }

    private DispatchCase reduced(Map<String, double[]> cutMw) {
        List<Fleet> all = new ArrayList<>(problem.fleets());
        all.replaceAll(fleet -> {
            double[] cut = cutMw.get(fleet.id());
            if (cut == null) {
                return fleet;
            }
            double[] kept = new double[periods];
            Arrays.setAll(kept, t -> cut[t] > 0 ? Math.max(0, 1 - cut[t] / charging(fleet)[t]) : 1);
            List<Fleet> groups = fleet.groups().stream()
                    .map(group -> reduced(group, row(fleet, group), kept))
                    .toList();
            return FleetGroups.withGroups(
                    fleet, groups, periods, problem.system().periodHours());
        });
        return problem.withFleets(all);
    }

    /** The group with its needs lowered to what a share of its charging leaves it. */
    private Fleet reduced(Fleet group, Series mw, double[] kept) {
        GroupPath path = new GroupPath(group, periods, problem.system().periodHours());
        Series floor = group.minEnergyMwh();
        double[] leastMwh = new double[periods];
        double[] dischargeMw = group.maxDischargeMw().toArray(periods);
        boolean isCut = false;
        for (int t = 0; t < periods; t++) {
            double stated = floor == null ? Double.NEGATIVE_INFINITY : floor.at(t);
            isCut |= mw.at(t) > 0 && kept[t] < 1;
            path.follow(t, mw.at(t) > 0 ? mw.at(t) * kept[t] : Math.max(mw.at(t), Math.min(0, path.mwTo(stated))));
            leastMwh[t] = Math.min(stated, path.energyMwh());
            dischargeMw[t] = path.energyMwh() < stated - Verifier.TOLERANCE_MW ? 0 : dischargeMw[t];
        }
        if (!isCut) {
            return group;
        }
        Double last = group.finalEnergyMwh();
        return group.toBuilder()
                .minEnergyMwh(floor == null ? null : Series.of(leastMwh))
                .maxDischargeMw(group.maxDischargeMw().isZero() ? group.maxDischargeMw() : Series.of(dischargeMw))
                .finalEnergyMwh(last == null ? null : Double.valueOf(Math.min(last, path.energyMwh())))
                .build();
    }

    private double[] charging(Fleet fleet) {
        return Objects.requireNonNull(chargingMw.get(fleet.id()));
    }

    private Series row(Fleet fleet, Fleet group) {
        return schedule.dispatch().groupMw().getOrDefault(fleet.id(), Map.of()).getOrDefault(group.id(), Series.ZERO);
    }
}
