package io.gridmoth.solver;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.FleetGroups;
import io.gridmoth.model.Message;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a proposal into a schedule whose status and totals are the verifier's. */
final class Schedules {
    private static final int MOST_VIOLATIONS_LISTED = 20;
    /** By how much rounding may take a bound past the objective: this amount, plus this share. */
    private static final double ROUNDING = 1e-3;

    private static final double ROUNDING_SHARE = 1e-7;

    private Schedules() {}

    static Schedule verified(
            DispatchCase problem, Proposal proposal, String algorithm, SolveOptions options, long startNanos) {
        Dispatch dispatch = FleetGroups.collapse(problem, proposal.dispatch());
        Verification checked = Verifier.verify(problem, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW);
        List<Finding> findings = new ArrayList<>(proposal.findings());
        findings.addAll(FleetGroups.findings(problem));
        Status status = Status.FEASIBLE;
        if (!checked.passed() && proposal.exact()) {
            status = Status.SHORTFALL;
            for (Violation violation : checked.violations()) {
                if (violation.kind() != Violation.Kind.BALANCE) {
                    throw new IllegalStateException(
                            "The verifier refused a schedule from " + algorithm + ": " + describe(violation));
                }
            }
        } else if (!checked.passed()) {
            status = Status.INFEASIBLE;
            checked.violations().stream()
                    .limit(MOST_VIOLATIONS_LISTED)
                    .forEach(violation ->
                            findings.add(new Finding("VIOLATION", violation.period(), describe(violation))));
        }

        Shortfall shortfall = checked.mismatch().map(Schedules::beyondTolerance);
        Totals sums = checked.totals();
        Double bound = status == Status.FEASIBLE ? bound(proposal.lowerBound(), sums.objective()) : null;
        int periods = problem.periods();
        return new Schedule(
                problem.name(),
                status,
                checked.flowMw().isEmpty()
                        ? dispatch
                        : dispatch.toBuilder().flowMw(checked.flowMw()).build(),
                checked.lossMw(),
                unlessShort(proposal.pricePerMwh(), shortfall.powerMw(), periods),
                shortfall,
                sums.toBuilder().lowerBound(bound).build(),
                List.of(),
                findings,
                new Schedule.Run(
                        algorithm, options.seed(), (System.nanoTime() - startNanos) / 1e9, proposal.evaluations()),
                null,
                problem.forecast().reserveMw().isZero()
                        ? Series.ZERO
                        : unlessShort(proposal.reservePricePerMwh(), shortfall.reserveMw(), periods),
                proposal.busPricePerMwh());
    }

    /** The forecast's schedule with its scenarios, and the time and effort that all of them took. */
    static Schedule whole(
            Schedule main, List<Schedule.Outcome> outcomes, @Nullable Double expectedCost, double seconds) {
        Schedule.Run run = main.solver();
        long evaluations = run.evaluations();
        for (Schedule.Outcome outcome : outcomes) {
            evaluations += outcome.schedule().solver().evaluations();
        }
        return main.toBuilder()
                .totals(main.totals().toBuilder().expectedCost(expectedCost).build())
                .scenarios(outcomes)
                .solver(new Schedule.Run(run.algorithm(), run.seed(), seconds, evaluations))
                .build();
    }

    private static Series unlessShort(Series prices, Series shortfallMw, int periods) {
        double[] shown = new double[periods];
        for (int t = 0; t < periods; t++) {
            shown[t] = shortfallMw.at(t) == 0 ? prices.at(t) : Double.NaN;
        }
        return Series.of(shown);
    }

    /** A bound that passes the objective by more than rounding is a defect. */
    private static @Nullable Double bound(@Nullable Double bound, double objective) {
        if (bound == null) {
            return null;
        }
        if (!(bound <= objective + ROUNDING + ROUNDING_SHARE * Math.abs(objective))) {
            throw new IllegalStateException("The bound " + bound + " is above the verified objective " + objective);
        }
        return Math.min(bound, objective);
    }

    private static Series beyondTolerance(Series mismatchMw) {
        if (mismatchMw.isConstant()) {
            return mismatchMw;
        }
        double[] values = mismatchMw.toArray(mismatchMw.length());
        for (int t = 0; t < values.length; t++) {
            values[t] = Math.abs(values[t]) > Verifier.TOLERANCE_MW ? values[t] : 0;
        }
        return Series.of(values);
    }

    private static Message describe(Violation violation) {
        return Message.of("In {}, {}.", Message.period(violation.period()), violation.text());
    }
}
