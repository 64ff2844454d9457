package io.gridmoth.benchmarks.random;

import com.google.ortools.linearsolver.MPModelProto;
import io.gridmoth.benchmarks.milp.Milp;
import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.random.Discrepancy.Kind;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.SolverSettings;
import io.gridmoth.model.Status;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.SolveOptions;
import io.gridmoth.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds {@code auto} to one seed's reference schedules: the planted one, HiGHS's and brute force's. The verifier checks
 * and costs each of them, so no finding rests on a peer's word.
 */
final class CrossCheck {
    static final long EVALUATIONS = Long.getLong("gridmoth.evaluations", 20_000);

    private static final int PIECES_PER_ARCH = 1;
    /** What a reference may miss and still count as feasible. */
    private static final double ROUNDING_MW = 1e-7;
    /** By how much shortfalls must differ, beyond what the verifier allows each period. */
    private static final double SHORTFALL_TOLERANCE_MW = 1e-3;

    private static final double COST_TOLERANCE = 1e-6;
    private static final double NOTABLE_COST = 0.01;

    final long seed;
    final List<Discrepancy> discrepancies = new ArrayList<>();
    /** The share by which the solver's objective lies above the best reference; NaN for a day that falls short. */
    double excess = Double.NaN;
    /** Whether the best reference is the proved optimum. */
    boolean exact;

    int pricesCompared;
    DispatchCase problem;

    private final Draws draws;
    private final List<Measured> references = new ArrayList<>();
    private final List<Measured> solved = new ArrayList<>();
    private boolean convex;
    /** Whether the lines' limits leave no schedule even with a shortfall, so that the case is to be refused. */
    private boolean impossible;

    private CrossCheck(long seed, Draws draws, DispatchCase problem) {
        this.draws = draws;
        this.seed = seed;
        this.problem = problem;
    }

    static CrossCheck of(long seed, Family family) {
        Draws draws = family.draws(seed);
        PlantedCase day = new PlantedCase(draws, family.features(seed, draws));
        CrossCheck check = new CrossCheck(seed, draws, day.problem);
        try {
            check.findReferences(day);
            check.solveAtScale(draws.chance(0.5) ? Scale.PLAIN : draws.oneOf(Scale.OTHERS), draws.chance(0.25));
            check.judgeMilp();
        } catch (RuntimeException failure) {
            check.failed(failure, check.problem);
        }
        return check;
    }

    private void findReferences(PlantedCase day) {
        Losses losses = day.losses;
        if (losses == null) {
            if (day.fits || problem.system().network() == null) {
                addReference("the planted schedule", day.planted);
            }
            findOptimum(day.fits);
        } else {
            // The MILP has no losses, so the load gives way to those of the lossless optimum, or of the planted
            // schedule.
            Dispatch kept = day.fits && draws.chance(0.3)
                    ? day.planted
                    : findOptimum(day.fits).orElse(day.planted);
            references.clear();
            exact = false;
            convex = false;
            problem = problem.withSystem(
                    problem.system().toBuilder().losses(losses).build());
            Series lossMw = Verifier.verify(problem, kept, Shortfall.NONE, 1).lossMw();
            Series loadMw = problem.forecast().loadMw();
            problem = problem.withForecast(problem.forecast().toBuilder()
                    .loadMw(Draws.series(problem.periods(), t -> loadMw.at(t) - lossMw.at(t)))
                    .build());
            addReference("the schedule that the load was fitted to", kept);
        }
        BruteForce.cheapest(problem).ifPresent(found -> addReference("brute force", found));
    }

    private Optional<Dispatch> findOptimum(boolean knownFeasible) {
        Optional<Dispatch> found = findOptimum("HiGHS", Peer::optimumOfSmall, knownFeasible);
        return found.isPresent() ? found : askScip();
    }

    private Optional<Dispatch> askScip() {
        Optional<Dispatch> found = findOptimum("SCIP", Peer::secondOpinion, false);
        impossible = found.isEmpty() && references.isEmpty() && problem.system().network() != null;
        if (found.isEmpty() && !impossible) {
            report(Kind.MILP_MISSES_A_SCHEDULE, "it has no solution", problem);
        }
        return found;
    }

    private Optional<Dispatch> findOptimum(
            String peer, Function<MPModelProto, Peer.Answer> solve, boolean knownFeasible) {
        Milp milp = new Milp(problem, PIECES_PER_ARCH, false);
        Peer.Answer answer = solve.apply(milp.cheapest());
        exact = milp.isExact() && answer.proved();
        convex = milp.isConvex();
        boolean fallsShort = answer.values().isEmpty() && !knownFeasible;
        if (fallsShort) {
            milp = new Milp(problem, PIECES_PER_ARCH, true);
            answer = solve.apply(milp.leastMismatch());
            if (!answer.values().isEmpty() && !problem.forecast().reserveMw().isZero()) {
                double leastMw = answer.objective();
                answer = solve.apply(milp.leastLackingReserve(leastMw + ROUNDING_MW / 2));
                if (answer.values().isEmpty()) {
                    // The least mismatch was reached only within the peer's own tolerance.
                    answer = solve.apply(milp.leastLackingReserve(leastMw + 100 * ROUNDING_MW));
                }
            }
        }
        if (answer.values().isEmpty()) {
            return Optional.empty();
        }
        Dispatch dispatch = milp.dispatch(answer.values());
        addReference(peer, dispatch);
        if (fallsShort && !references.isEmpty()) {
            Measured least = references.get(references.size() - 1);
            List<Double> cheapest = solve.apply(milp.cheapestWithin(
                            least.mismatchMw() + ROUNDING_MW / 2, least.lackingReserveMw() + ROUNDING_MW / 2))
                    .values();
            if (!cheapest.isEmpty()) {
                addReference(peer + "'s cheapest", milp.dispatch(cheapest));
            }
        }
        return Optional.of(dispatch);
    }

    private void addReference(String source, Dispatch dispatch) {
        Shortfall missed =
                Verifier.verify(problem, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW).mismatch().toBuilder()
                        .busMw(dispatch.busShortfallMw())
                        .build();
        Verification checked = Verifier.verify(problem, dispatch, missed, Verifier.TOLERANCE_MW);
        if (checked.passed()) {
            references.add(Measured.of(source, missed, checked.totals().objective(), problem.periods(), Scale.PLAIN));
        } else {
            report(
                    Kind.REFERENCE_BREAKS_A_RULE,
                    source + ": " + checked.violations().get(0).message(),
                    problem);
        }
    }

    private void solveAtScale(Scale scale, boolean alsoPlain) {
        Measured own = solve(scale);
        if (own != null && own.isFeasible(0)) {
            best().ifPresent(best -> excess = share(own.objective(), best.objective()));
        }
        if (own != null && alsoPlain && !scale.equals(Scale.PLAIN)) {
            Measured plain = solve(Scale.PLAIN);
            if (plain != null
                    && own.isFeasible(0)
                    && plain.isFeasible(0)
                    && Math.abs(share(own.objective(), plain.objective())) > NOTABLE_COST) {
                report(
                        Kind.COST_MOVES_OVER_1_PERCENT_WITH_SCALE,
                        scale + ": " + own + " against " + plain,
                        scale.of(problem));
            }
        }
    }

    private @Nullable Measured solve(Scale scale) {
        DispatchCase scaled = scale.of(problem);
        Schedule schedule;
        try {
            schedule = Solver.auto()
                    .solve(
                            scaled,
                            SolveOptions.of(SolverSettings.DEFAULT)
                                    .withTimeLimit(null)
                                    .withEvaluations(EVALUATIONS)
                                    .withThreads(1));
        } catch (RuntimeException failure) {
            if (!(impossible && failure instanceof InvalidInputException)) {
                failed(failure, scaled);
            }
            return null;
        }
        Verification checked =
                Verifier.verify(scaled, schedule.dispatch(), schedule.shortfall(), Verifier.TOLERANCE_MW);
        if (!checked.passed()) {
            report(Kind.SCHEDULE_BREAKS_A_RULE, checked.violations().get(0).message(), scaled);
        }
        Measured own =
                Measured.of("auto", schedule.shortfall(), checked.totals().objective(), problem.periods(), scale);
        if (schedule.status() == Status.FEASIBLE) {
            judgeCost(own, schedule.totals().lowerBound(), scale, scaled);
            judgePrices(schedule, scale, scaled);
        } else {
            judgeShortfall(own, schedule, scale, scaled);
            judgeCostOfShortDay(own, scale, scaled);
        }
        // In a small system the verifier's tolerance is enough to beat an optimum.
        if (checked.passed() && scale.size() >= 1) {
            solved.add(own);
        }
        return own;
    }

    private void judgeCost(Measured own, @Nullable Double bound, Scale scale, DispatchCase scaled) {
        best().ifPresent(best -> {
            String against = " against " + best.objective() * scale.money() + " from " + best.source() + ", " + scale;
            if (bound != null && share(bound / scale.money(), best.objective()) > COST_TOLERANCE) {
                report(Kind.BOUND_ABOVE_A_FEASIBLE_COST, bound + against, scaled);
            } else if (convex
                    && (bound == null || share(own.objective(), bound / scale.money()) > 10 * COST_TOLERANCE)) {
                report(
                        Kind.CONVEX_OPTIMUM_MISSED,
                        own.objective() * scale.money() + " with a bound of " + bound + against,
                        scaled);
            } else if (share(own.objective(), best.objective()) > NOTABLE_COST) {
                report(Kind.COST_OVER_1_PERCENT_ABOVE_THE_BEST, own.objective() * scale.money() + against, scaled);
            }
        });
    }

    private void judgePrices(Schedule schedule, Scale scale, DispatchCase scaled) {
        if (problem.system().losses() == null) {
            PriceCheck prices =
                    new PriceCheck(problem, schedule, scale, (kind, detail) -> report(kind, detail, scaled));
            prices.run(draws);
            pricesCompared += prices.compared;
        }
    }

    private void judgeCostOfShortDay(Measured own, Scale scale, DispatchCase scaled) {
        references.stream()
                .filter(other -> other.mismatchMw() <= own.mismatchMw() + ROUNDING_MW
                        && other.lackingReserveMw() <= own.lackingReserveMw() + ROUNDING_MW
                        && !own.fallsShorterThan(other, SHORTFALL_TOLERANCE_MW, ROUNDING_MW)
                        && share(own.objective(), other.objective()) > NOTABLE_COST)
                .findFirst()
                .ifPresent(other -> report(
                        Kind.SHORT_DAY_COSTS_OVER_1_PERCENT_TOO_MUCH,
                        own + " against " + other + ", " + scale,
                        scaled));
    }

    private void judgeShortfall(Measured own, Schedule schedule, Scale scale, DispatchCase scaled) {
        boolean unproved =
                schedule.findings().stream().anyMatch(finding -> finding.code().equals("SHORTFALL_UNPROVED"));
        double toleranceMw = SHORTFALL_TOLERANCE_MW + 2 * problem.periods() * Verifier.TOLERANCE_MW / scale.size();
        String found = (unproved ? "unproved " : "proved ") + own + ", " + scale + ", against ";
        best().ifPresentOrElse(
                        best -> report(Kind.FEASIBLE_DAY_CALLED_SHORT, found + best, scaled),
                        () -> references.stream()
                                .filter(other -> own.fallsShorterThan(other, toleranceMw, 2 * ROUNDING_MW))
                                .reduce((first, last) -> last)
                                .ifPresent(other -> report(
                                        unproved ? Kind.UNPROVED_SHORTFALL_NOT_THE_LEAST : Kind.SHORTFALL_NOT_THE_LEAST,
                                        found + other,
                                        scaled)));
    }

    /** HiGHS now and then misses an optimum, so SCIP is asked before the MILP is blamed. */
    private void judgeMilp() {
        references.addAll(solved);
        if (isBeaten("HiGHS")) {
            askScip();
        }
        if (isBeaten("SCIP")) {
            report(Kind.MILP_MISSES_A_SCHEDULE, references.toString(), problem);
        }
    }

    private boolean isBeaten(String peer) {
        return references.stream()
                .filter(found -> found.source().equals(peer))
                .anyMatch(found -> references.stream().anyMatch(other -> beats(other, found)));
    }

    private boolean beats(Measured one, Measured other) {
        return other.fallsShorterThan(one, SHORTFALL_TOLERANCE_MW, 0)
                || (exact
                        && one.isFeasible(ROUNDING_MW)
                        && share(other.objective(), one.objective()) > 10 * COST_TOLERANCE);
    }

    private Optional<Measured> best() {
        return references.stream()
                .filter(reference -> reference.isFeasible(ROUNDING_MW))
                .min(Comparator.comparingDouble(Measured::objective));
    }

    private double share(double objective, double reference) {
        return Measured.share(objective, reference, problem);
    }

    private void failed(RuntimeException failure, DispatchCase shown) {
        if (failure instanceof InvalidInputException) {
            report(Kind.VALID_CASE_REFUSED, String.valueOf(failure.getMessage()), shown);
        } else {
            report(
                    Kind.CRASH,
                    failure + " at "
                            + Arrays.stream(failure.getStackTrace()).limit(2).toList(),
                    shown);
        }
    }

    private void report(Kind kind, String detail, DispatchCase shown) {
        discrepancies.add(new Discrepancy(kind, seed, detail, shown));
    }
}
