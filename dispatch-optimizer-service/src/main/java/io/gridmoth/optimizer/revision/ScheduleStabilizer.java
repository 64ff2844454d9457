package io.gridmoth.optimizer.revision;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Network;
import io.gridmoth.model.Savings;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Totals;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.model.verify.Violation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the published commitment and values wherever changing them would gain next to nothing. */
final class ScheduleStabilizer {
    /** How many periods on either side of a disturbance take the new values, tried in turn, so that ramps can fit. */
    private static final int[] MARGINS = {0, 1, 2, 4, 8};

    private final DispatchCase problem;
    private final Schedule fresh;
    private final ToDoubleFunction<Dispatch> entryCost;
    private final double worstObjective;

    /**
     * @param fresh the solver's answer, whose bound, shortfall and findings every result keeps
     * @param entryCost what a dispatch adds to the whole day's objective beyond that of the case
     * @param negligibleGain as a share of the objective
     */
    ScheduleStabilizer(
            DispatchCase problem, Schedule fresh, ToDoubleFunction<Dispatch> entryCost, double negligibleGain) {
        this.problem = problem;
        this.fresh = fresh;
        this.entryCost = entryCost;
        double objective = fresh.totals().objective() + entryCost.applyAsDouble(fresh.dispatch());
        this.worstObjective = objective + negligibleGain * Math.abs(objective);
    }

    /**
     * A schedule that passes the verifier, is about as good as the fresh one, and keeps what it can of the published
     * dispatch.
     *
     * @param solver solves a variant of the case
     */
    Schedule stabilize(Dispatch published, Function<DispatchCase, Schedule> solver) {
        // An asset that is new has no published values to keep, and takes the fresh ones.
        Dispatch complete = published.hasSameRows(fresh.dispatch())
                ? published
                : published.combine(fresh.dispatch(), (own, other) -> own == null ? other : own);
        List<Violation> violations = verify(complete).violations();
        return withValues(complete, violations, withCommitment(complete, violations, solver));
    }

    private Schedule withCommitment(
            Dispatch published, List<Violation> violations, Function<DispatchCase, Schedule> solver) {
        for (DispatchCase variant : HeldCommitment.cases(problem, published, violations, fresh.dispatch())) {
            Schedule held;
            try {
                held = solver.apply(variant);
            } catch (InvalidInputException e) {
                // Some unit cannot follow the held states at all.
                continue;
            }
            Schedule priced = fresh.toBuilder()
                    .pricePerMwh(held.pricePerMwh())
                    .reservePricePerMwh(held.reservePricePerMwh())
                    .busPricePerMwh(held.busPricePerMwh())
                    .build();
            Schedule kept = ifAboutAsGood(held.dispatch(), priced);
            if (kept != null) {
                return kept;
            }
        }
        return fresh;
    }

    /** The published dispatch, with a schedule's values only around the periods in which it breaks the case. */
    private Schedule withValues(Dispatch published, List<Violation> violations, Schedule solved) {
        int[] disturbed =
                violations.stream().mapToInt(Violation::period).distinct().toArray();
        for (int margin : MARGINS) {
            boolean[] renewed = new boolean[problem.periods()];
            for (int t : disturbed) {
                Arrays.fill(renewed, Math.max(0, t - margin), Math.min(renewed.length, t + margin + 1), true);
            }
            if (IntStream.range(0, renewed.length).allMatch(t -> renewed[t])) {
                break;
            }
            Schedule kept = ifAboutAsGood(published.mix(solved.dispatch(), renewed), solved);
            if (kept != null) {
                return kept;
            }
            if (disturbed.length == 0) {
                break;
            }
        }
        return solved;
    }

    /** A dispatch passes if it falls short exactly where, and by as much as, the fresh schedule does. */
    private Verification verify(Dispatch dispatch) {
        return Verifier.verify(problem, decisions(dispatch), fresh.shortfall(), Verifier.TOLERANCE_MW);
    }

    /** Without the lines' flows, which follow from the rest, and with the fresh shortfall at each bus. */
    private Dispatch decisions(Dispatch dispatch) {
        Map<String, Series> flowMw = new LinkedHashMap<>(dispatch.flowMw());
        Network network = problem.system().network();
        if (network != null) {
            network.lines().forEach(line -> flowMw.remove(line.id()));
        }
        return dispatch.toBuilder()
                .flowMw(flowMw)
                .busShortfallMw(fresh.dispatch().busShortfallMw())
                .build();
    }

    /** A schedule with another dispatch in place of its own; null if that breaks the case or costs too much. */
    private @Nullable Schedule ifAboutAsGood(Dispatch dispatch, Schedule schedule) {
        Verification checked = verify(dispatch);
        Totals sums = checked.totals();
        if (!checked.passed() || sums.objective() + entryCost.applyAsDouble(dispatch) > worstObjective) {
            return null;
        }
        Totals was = fresh.totals();
        Double bound = was.lowerBound();
        Savings saved = DaySavings.withPeakOf(problem, fresh, dispatch);
        return schedule.toBuilder()
                .dispatch(
                        decisions(dispatch).toBuilder().flowMw(checked.flowMw()).build())
                .lossMw(checked.lossMw())
                .totals(sums.toBuilder()
                        .lowerBound(bound == null ? null : Math.min(bound, sums.objective()))
                        .expectedCost(was.expectedCost())
                        .build())
                .savings(
                        saved == null
                                ? null
                                : new Savings(
                                        saved.cost() + was.cost() - sums.cost(),
                                        saved.emission() + was.emission() - sums.emission(),
                                        saved.peakMw(),
                                        saved.uncontrolledShortfallMwh()))
                .build();
    }
}
