package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Commitment;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Violation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Cases that hold a published commitment in place, through {@code mustRun} and {@code availableMw}. */
final class HeldCommitment {
    private HeldCommitment() {}

    /** The units that have a commitment in both dispatches, and are on in other periods in one than in the other. */
    static List<String> switched(Dispatch one, Dispatch other) {
        return one.on().entrySet().stream()
                .filter(unit -> !unit.getValue().equals(other.on().getOrDefault(unit.getKey(), unit.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * The cases to try in turn for a schedule that switches fewer units than the fresh one; none if that is not
     * possible. The first holds every state. If the fresh schedule exchanges units, the second lets them only run more,
     * or only run less, whichever the fresh one does on balance.
     *
     * <p>Holding a state overrides a unit's minimum times, so their schedules must be verified against the real case.
     *
     * @param violations of the published dispatch. A unit whose own rules it breaks is held as the fresh one has it
     */
    static List<DispatchCase> cases(
            DispatchCase problem, Dispatch published, List<Violation> violations, Dispatch fresh) {
        Set<String> broken = violations.stream()
                .filter(violation -> forbidsState(violation, published))
                .map(Violation::subject)
                .collect(Collectors.toSet());
        Map<String, Series> held = new HashMap<>(fresh.on());
        held.replaceAll((id, row) -> broken.contains(id) ? row : published.on().getOrDefault(id, row));
        double addedMw = 0;
        double removedMw = 0;
        for (ThermalUnit unit : problem.system().thermalUnits()) {
            Series before = held.getOrDefault(unit.id(), Series.ZERO);
            Series after = fresh.on().getOrDefault(unit.id(), Series.ZERO);
            for (int t = 0; t < problem.periods(); t++) {
                addedMw += after.at(t) > before.at(t) ? unit.maxMw() : 0;
                removedMw += after.at(t) < before.at(t) ? unit.maxMw() : 0;
            }
        }
        List<DispatchCase> cases = new ArrayList<>();
        Forecast forecast = problem.forecast().withoutScenarios();
        if (addedMw + removedMw > 0) {
            cases.add(problem.withForecast(heldOn(heldOff(forecast, problem.system(), held), held)));
        }
        if (addedMw > 0 && removedMw > 0) {
            boolean unitsLost = !broken.isEmpty();
            cases.add(problem.withForecast(
                    unitsLost || addedMw >= removedMw
                            ? heldOn(forecast, held)
                            : heldOff(forecast, problem.system(), held)));
        }
        return cases;
    }

    /** A ramp that is broken in a period in which its unit is off is a stop that comes too soon. */
    private static boolean forbidsState(Violation violation, Dispatch dispatch) {
        Series on = dispatch.on().get(violation.subject());
        return violation.kind() == Violation.Kind.COMMITMENT
                || (violation.kind() == Violation.Kind.RAMP && on != null && on.at(violation.period()) == 0);
    }

    private static Forecast heldOn(Forecast forecast, Map<String, Series> held) {
        Map<String, Series> mustRun = new LinkedHashMap<>(forecast.mustRun());
        mustRun.putAll(held);
        return forecast.toBuilder().mustRun(mustRun).build();
    }

    private static Forecast heldOff(Forecast forecast, PowerSystem system, Map<String, Series> held) {
        Map<String, Series> available = new LinkedHashMap<>(forecast.availableMw());
        for (ThermalUnit unit : system.thermalUnits()) {
            Commitment rules = unit.commitment();
            Series on = held.get(unit.id());
            if (rules == null || on == null) {
                continue;
            }
            // An outage lifts the limits on the output before a stop, so a derating stands in for them.
            double beforeStopMw =
                    Math.min(rules.stopMw(), unit.minMw() + unit.rampDownMwPerHour() * system.periodHours());
            Series stated = available.getOrDefault(unit.id(), Series.constant(unit.maxMw()));
            double[] mw = new double[forecast.periods()];
            for (int t = 0; t < mw.length; t++) {
                boolean stopsNext = t + 1 < mw.length && on.at(t + 1) == 0 && stated.at(t + 1) != 0;
                mw[t] = on.at(t) * (stopsNext ? Math.min(stated.at(t), beforeStopMw) : stated.at(t));
            }
            available.put(unit.id(), Series.of(mw));
        }
        return forecast.toBuilder().availableMw(available).build();
    }
}
