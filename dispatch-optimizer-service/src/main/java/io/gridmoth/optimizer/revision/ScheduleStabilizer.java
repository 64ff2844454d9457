package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Keeps the published values wherever moving them would gain next to nothing. */
final class ScheduleStabilizer {
    /** How many periods on either side of a disturbance take the new values, tried in turn, so that ramps can fit. */
    private static final int[] MARGINS = {0, 1, 2, 4, 8};

    private ScheduleStabilizer() {}

    /**
     * The published dispatch, with the fresh one's values only around the periods in which it breaks the case, if that
     * passes the verifier and is about as good. Otherwise the fresh schedule.
     *
     * @param entryCost what a dispatch adds to the whole day's objective beyond that of the case
     * @param negligibleGain as a share of the objective
     */
    static Schedule stabilize(
            DispatchCase problem,
            Dispatch published,
            Schedule fresh,
            ToDoubleFunction<Dispatch> entryCost,
            double negligibleGain) {
        if (!hasSameRows(published, fresh.dispatch())) {
            return fresh;
        }
        int[] disturbed = verify(problem, published, fresh).violations().stream()
                .mapToInt(Violation::period)
                .distinct()
                .toArray();
        double objective = fresh.totals().objective() + entryCost.applyAsDouble(fresh.dispatch());
        double worst = objective + negligibleGain * Math.abs(objective);
        for (int margin : MARGINS) {
            boolean[] renewed = new boolean[problem.periods()];
            for (int t : disturbed) {
                Arrays.fill(renewed, Math.max(0, t - margin), Math.min(renewed.length, t + margin + 1), true);
            }
            if (IntStream.range(0, renewed.length).allMatch(t -> renewed[t])) {
                break;
            }
            Dispatch mixed = mix(published, fresh.dispatch(), renewed);
            Verification checked = verify(problem, mixed, fresh);
            if (checked.passed() && checked.totals().objective() + entryCost.applyAsDouble(mixed) <= worst) {
                return replace(problem, fresh, mixed, checked);
            }
            if (disturbed.length == 0) {
                break;
            }
        }
        return fresh;
    }

    /** A dispatch passes if it falls short exactly where, and by as much as, the fresh schedule does. */
    private static Verification verify(DispatchCase problem, Dispatch dispatch, Schedule fresh) {
        return Verifier.verify(problem, dispatch, fresh.shortfall(), Verifier.TOLERANCE_MW);
    }

    private static boolean hasSameRows(Dispatch one, Dispatch other) {
        return one.powerMw().keySet().equals(other.powerMw().keySet())
                && one.heatMw().keySet().equals(other.heatMw().keySet())
                && one.fleetMw().keySet().equals(other.fleetMw().keySet())
                && one.groupMw().keySet().equals(other.groupMw().keySet())
                && one.groupMw().entrySet().stream()
                        .allMatch(fleet -> fleet.getValue()
                                .keySet()
                                .equals(other.groupMw()
                                        .getOrDefault(fleet.getKey(), Map.of())
                                        .keySet()));
    }

    private static Dispatch mix(Dispatch old, Dispatch fresh, boolean[] renewed) {
        Map<String, Map<String, Series>> groups = new LinkedHashMap<>(fresh.groupMw());
        groups.replaceAll((fleet, rows) -> mix(old.groupMw().getOrDefault(fleet, rows), rows, renewed));
        return new Dispatch(
                mix(old.powerMw(), fresh.powerMw(), renewed),
                mix(old.heatMw(), fresh.heatMw(), renewed),
                mix(old.fleetMw(), fresh.fleetMw(), renewed),
                groups);
    }

    private static Map<String, Series> mix(Map<String, Series> old, Map<String, Series> fresh, boolean[] renewed) {
        Map<String, Series> table = new LinkedHashMap<>(fresh);
        table.replaceAll((id, row) -> {
            Series published = old.getOrDefault(id, row);
            double[] values = new double[renewed.length];
            Arrays.setAll(values, t -> (renewed[t] ? row : published).at(t));
            return Series.of(values);
        });
        return table;
    }

    private static Schedule replace(DispatchCase problem, Schedule fresh, Dispatch dispatch, Verification checked) {
        Totals was = fresh.totals();
        Totals sums = checked.totals();
        Double bound = was.lowerBound();
        Savings saved = fresh.savings();
        return new Schedule(
                fresh.caseName(),
                fresh.status(),
                dispatch,
                checked.lossMw(),
                fresh.pricePerMwh(),
                fresh.shortfall(),
                new Totals(
                        sums.objective(),
                        sums.cost(),
                        sums.emission(),
                        sums.fluctuation(),
                        bound == null ? null : Math.min(bound, sums.objective()),
                        was.expectedCost()),
                fresh.scenarios(),
                fresh.findings(),
                fresh.solver(),
                saved == null
                        ? null
                        : new Savings(
                                saved.cost() + was.cost() - sums.cost(),
                                saved.emission() + was.emission() - sums.emission(),
                                saved.peakMw() + peakMw(problem, fresh.dispatch()) - peakMw(problem, dispatch),
                                saved.uncontrolledShortfallMwh()));
    }

    private static double peakMw(DispatchCase problem, Dispatch dispatch) {
        return IntStream.range(0, problem.periods())
                .mapToDouble(t -> problem.forecast().loadMw().at(t) + DayProfile.sum(dispatch.fleetMw(), t))
                .max()
                .orElse(0);
    }
}
