package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.vehicles.plan.LookAhead;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes into a day's case what a schedule with a look-ahead leaves for the next day, as far as a case can say it. */
final class MidnightLimits {
    /** A ramp that is this near its limit binds. */
    private static final double BINDING_MW = 1e-4;

    private MidnightLimits() {}

    /**
     * The day with the fleets of the long case, of which those that span midnight end as the long schedule has them.
     * The long case's needs may have been lowered, so a fleet of sessions comes from it even if it ends today.
     */
    static DispatchCase ofFleets(DispatchCase day, LongCase view, Solved both) {
        Map<String, Fleet> solved =
                both.problem().fleets().stream().collect(Collectors.toMap(Fleet::id, Function.identity()));
        Dispatch dispatch = both.schedule().dispatch();
        int periods = day.periods();
        double hours = day.system().periodHours();
        List<Fleet> fleets = new ArrayList<>();
        for (Fleet own : day.fleets()) {
            Fleet longer = solved.getOrDefault(own.id(), own);
            boolean spans = view.spanning().contains(own.id());
            if (spans && own.groups().isEmpty()) {
                fleets.add(ending(own, dispatch, periods, hours));
            } else if (!longer.groups().isEmpty() && (spans || view.ofSessions().contains(own.id()))) {
                fleets.add(LookAhead.cut(longer, periods, both.problem().periods(), hours, dispatch)
                        .withUncontrolledMw(own.uncontrolledMw()));
            } else {
                fleets.add(own);
            }
        }
        return day.withFleets(fleets);
    }

    /**
     * The day in whose last period a unit must run if it runs on, and is derated if it has to come down for the next
     * day. A case has no way to hold a unit's output up. Scenarios and the baseline for savings would be held to these
     * limits too, so a day that has them gets none.
     */
    static DispatchCase ofUnits(DispatchCase day, Dispatch both) {
        Forecast forecast = day.forecast();
        if (!forecast.scenarios().isEmpty() || Savings.baseline(day).isPresent()) {
            return day;
        }
        int last = day.periods() - 1;
        Map<String, Series> mustRun = new LinkedHashMap<>(forecast.mustRun());
        Map<String, Series> available = new LinkedHashMap<>(forecast.availableMw());
        for (ThermalUnit unit : day.system().thermalUnits()) {
            Series on = both.on().getOrDefault(unit.id(), Series.ZERO);
            if (on.at(last) != 0 && on.at(last + 1) != 0) {
                mustRun.put(unit.id(), withLast(mustRun.getOrDefault(unit.id(), Series.ZERO), last, 1));
            }
            Series mw = both.powerMw().getOrDefault(unit.id(), Series.ZERO);
            double fallMw = mw.at(last) - mw.at(last + 1);
            double topMw = Math.max(unit.minMw(), mw.at(last))
                    + both.reserveMw().getOrDefault(unit.id(), Series.ZERO).at(last);
            Series stated = available.getOrDefault(unit.id(), Series.constant(unit.maxMw()));
            boolean binds =
                    Math.abs(fallMw - unit.rampDownMwPerHour() * day.system().periodHours()) < BINDING_MW;
            if (binds && mw.at(last) > BINDING_MW && topMw < stated.at(last) - BINDING_MW) {
                available.put(unit.id(), withLast(stated, last, topMw));
            }
        }
        return day.withForecast(
                forecast.toBuilder().mustRun(mustRun).availableMw(available).build());
    }

    /** Rounding may leave the energy a little outside the store's limits, which validation would refuse. */
    private static Fleet ending(Fleet store, Dispatch dispatch, int periods, double hours) {
        double mwh = FleetEnergy.path(store, dispatch, periods, hours)[periods];
        Fleet ending =
                FleetEnergy.reachable(store.toBuilder().finalEnergyMwh(mwh).build(), periods, hours, new ArrayList<>());
        Series least = store.minEnergyMwh();
        Series most = store.maxEnergyMwh();
        double end = Objects.requireNonNull(ending.finalEnergyMwh());
        boolean within =
                (least == null || end >= least.at(periods - 1)) && (most == null || end <= most.at(periods - 1));
        // A store that is still heading for its limits at midnight has no choice, and keeps them as stated.
        return store.toBuilder()
                .finalEnergyMwh(within ? Double.valueOf(end) : null)
                .build();
    }

    private static Series withLast(Series row, int last, double value) {
        double[] values = new double[last + 1];
        Arrays.setAll(values, t -> t == last ? value : row.at(t));
        return Series.of(values);
    }
}
