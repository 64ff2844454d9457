package io.gridmoth.cli.compare;

import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.solver.Progress;
import java.util.List;

/** One run, without its schedule. */
record RunResult(Schedule.Run run, Status status, Totals totals, List<Progress> steps) {
    boolean feasible() {
        return status == Status.FEASIBLE;
    }

    /** How much of its budget the run spent. */
    double spent(boolean timed) {
        return timed ? run.seconds() : run.evaluations();
    }

    /** The best feasible objective once this much was spent; infinite before there was one. */
    double objectiveAt(double spent, boolean timed) {
        if (feasible() && spent >= spent(timed)) {
            return totals.objective();
        }
        double best = Double.POSITIVE_INFINITY;
        for (Progress step : steps) {
            if ((timed ? step.seconds() : step.evaluations()) <= spent) {
                best = step.objective();
            }
        }
        return best;
    }
}
