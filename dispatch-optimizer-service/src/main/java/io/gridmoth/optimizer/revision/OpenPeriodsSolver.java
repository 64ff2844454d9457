package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Finding;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Status;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.vehicles.plan.GivingWay;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Solves a day's open periods, alone or as the first part of a longer case. */
final class OpenPeriodsSolver {
    private static final Logger LOG = Logger.getLogger(OpenPeriodsSolver.class);

    /** The share of the time limit for the long case. The day's own solve has the rest, for its bound. */
    private static final double LONG_SHARE = 0.8;

    /** The same where the day's own solve has more to do: scenarios, savings, or the schedule itself. */
    private static final double LONG_SHARE_IF_SHARED = 0.5;

    /** The least share of a solve that only a shortfall or a failure calls for. */
    private static final double RETRY_SHARE = 0.5;

    /** @param open null if every period is frozen */
    record Result(@Nullable Solved open, @Nullable PlanAhead ahead) {}

    private final CaseSolver solver;
    private final WholeDay wholeDay;
    private final DispatchCase day;
    private final Set<String> ofSessions;
    private final @Nullable Dispatch published;
    private final @Nullable PlanAhead publishedAhead;

    /**
     * @param day the open periods
     * @param last the revision to start from, whose values stay where they are about as good; null for none
     */
    OpenPeriodsSolver(
            CaseSolver solver, WholeDay wholeDay, DispatchCase day, Set<String> ofSessions, @Nullable Revision last) {
        this.solver = solver;
        this.wholeDay = wholeDay;
        this.day = day;
        this.ofSessions = ofSessions;
        int periods = last == null ? 0 : last.schedule().periods();
        this.published = last == null ? null : last.schedule().dispatch().slice(periods - day.periods(), periods);
        this.publishedAhead = last == null ? null : last.ahead();
    }

    /**
     * Nothing about the next day can cost this one its schedule.
     *
     * @param findings told what was assumed of the next day, and why it is not in view
     */
    Result solve(LongCase.Builder ahead, List<Finding> findings) {
        try {
            LongCase view = ahead.build(findings);
            if (view != null) {
                Result result = with(view);
                if (view.repeated()) {
                    findings.add(MidnightFindings.assumed());
                }
                return result;
            }
        } catch (InvalidInputException | SolveFailedException e) {
            findings.add(MidnightFindings.unused(String.valueOf(e.getMessage()).strip()));
        } catch (RuntimeException e) {
            LOG.errorf(e, "The look-ahead of %s failed", day.name());
            findings.add(MidnightFindings.unused("The solver failed: " + e.getMessage()));
        }
        return new Result(day.periods() == 0 ? null : stabilized(solveAlone()), null);
    }

    /** @throws SolveFailedException if the look-ahead gives no schedule, or none that serves the day as well */
    private Result with(LongCase view) {
        boolean shared = view.repeated()
                || !day.forecast().scenarios().isEmpty()
                || day.fleets().stream().anyMatch(fleet -> fleet.uncontrolledMw() != null);
        Solved first = solver.solve(
                view.problem(),
                view.ofSessions(),
                publishedThrough(view.problem(), null),
                shared ? LONG_SHARE_IF_SHARED : LONG_SHARE);
        Solved served = withTodayFirst(first);
        Solved both = solver.stabilize(
                served, publishedThrough(served.problem(), served.schedule().dispatch()), this::entryCost);
        PlanAhead ahead = PlanAhead.of(both, day.periods(), view.repeated());
        if (day.periods() == 0) {
            return new Result(null, ahead);
        }
        DispatchCase held = MidnightLimits.ofFleets(day, view, both);
        Solved open = view.repeated()
                ? stabilized(
                        solver.solve(held, ofSessions, today(both.schedule().dispatch()), solver.timeLeft(0.3)))
                : cut(MidnightLimits.ofUnits(held, both.schedule().dispatch()), both.schedule());
        Schedule.Run run = open.schedule().solver();
        long evaluations = run.evaluations() + first.schedule().solver().evaluations();
        return new Result(
                open.with(open.schedule().toBuilder()
                                .solver(new Schedule.Run(run.algorithm(), run.seed(), solver.seconds(), evaluations))
                                .build())
                        .withFindings(findingsAhead(first, view)),
                ahead);
    }

    private Solved solveAlone() {
        return solver.solve(
                day, ofSessions, published == null ? null : published.only(day), solver.timeLeft(RETRY_SHARE));
    }

    private Solved stabilized(Solved fresh) {
        return solver.stabilize(fresh, published == null ? null : published.only(fresh.problem()), this::entryCost);
    }

    private double entryCost(Dispatch dispatch) {
        return day.periods() == 0 ? 0 : wholeDay.entryCost(day, today(dispatch));
    }

    private Dispatch today(Dispatch both) {
        return both.only(day).slice(0, day.periods());
    }

    /** The published dispatch over a long case. Where it had no such look-ahead, a fresh one's stands in, if given. */
    private @Nullable Dispatch publishedThrough(DispatchCase both, @Nullable Dispatch fresh) {
        int midnight = day.periods();
        Dispatch ahead = fresh == null ? null : fresh.slice(midnight, both.periods());
        if (publishedAhead != null && publishedAhead.schedule().periods() == both.periods() - midnight) {
            ahead = publishedAhead.schedule().dispatch();
        }
        return published == null || ahead == null
                ? null
                : published.followedBy(ahead, midnight, both.periods()).only(both);
    }

    /** A long schedule in which the day falls no further short than it does alone. */
    private Solved withTodayFirst(Solved both) {
        Mismatch today = mismatchToday(both);
        if (today.isZero()) {
            return both;
        }
        Solved alone = solveAlone();
        if (!today.exceeds(mismatchToday(alone))) {
            return both;
        }
        Solved again = solver.solve(PricedShortfall.of(both, alone.schedule()), Set.of(), null, RETRY_SHARE);
        if (mismatchToday(again).exceeds(mismatchToday(alone))) {
            throw new SolveFailedException("Planning for it would leave this day short.");
        }
        return again;
    }

    private Mismatch mismatchToday(Solved solved) {
        return Mismatch.of(solved.schedule().shortfall(), 0, day.periods());
    }

    /**
     * The day's part of a long schedule. The day's own case is solved beside it, for a bound that is true of that case,
     * and for its scenarios, its savings and its findings.
     */
    private Solved cut(DispatchCase problem, Schedule both) {
        int periods = problem.periods();
        Schedule part = both.slice(0, periods);
        Dispatch dispatch = part.dispatch().only(problem);
        Verification checked = Verifier.verify(problem, dispatch, part.shortfall(), Verifier.TOLERANCE_MW);
        if (!checked.passed()) {
            throw new SolveFailedException("The schedule of both days does not hold for this one: "
                    + checked.violations().get(0).message() + ".");
        }
        Schedule own = solver.solveAsStated(problem, dispatch, solver.timeLeft(1 - LONG_SHARE));
        own.scenarios().forEach(outcome -> CaseSolver.requireWithinLimits(outcome.schedule()));
        boolean feasible = part.shortfall().isZero();
        Totals sums = checked.totals();
        Double bound = own.totals().lowerBound();
        List<Finding> findings = feasible && own.status() == Status.FEASIBLE
                ? own.findings()
                : both.findings().stream()
                        .filter(finding -> finding.period() == null ? !feasible : finding.period() < periods)
                        .toList();
        return new Solved(
                problem,
                part.toBuilder()
                        .status(feasible ? Status.FEASIBLE : Status.SHORTFALL)
                        .dispatch(dispatch)
                        .totals(sums.toBuilder()
                                .lowerBound(feasible && bound != null ? Math.min(bound, sums.objective()) : null)
                                .expectedCost(own.totals().expectedCost())
                                .build())
                        .scenarios(own.scenarios())
                        .findings(findings)
                        .savings(
                                own.status() == Status.INFEASIBLE
                                        ? null
                                        : DaySavings.withPeakOf(problem, own, dispatch))
                        .solver(own.solver())
                        .build());
    }

    private List<Finding> findingsAhead(Solved both, LongCase view) {
        List<Finding> findings = new ArrayList<>(both.schedule().findings());
        findings.removeIf(finding -> !finding.code().equals(GivingWay.CODE));
        if (!view.repeated()) {
            IntStream.range(day.periods(), both.problem().periods())
                    .filter(t ->
                            !Mismatch.of(both.schedule().shortfall(), t, t + 1).isZero())
                    .findFirst()
                    .ifPresent(t -> findings.add(MidnightFindings.shortAhead(t)));
        }
        return findings;
    }
}
