package io.gridmoth.benchmarks.random;

import io.gridmoth.benchmarks.milp.Milp;
import io.gridmoth.benchmarks.milp.Peer;
import io.gridmoth.benchmarks.random.Discrepancy.Kind;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.verify.Verification;
import io.gridmoth.model.verify.Verifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds some prices of a feasible schedule with convex costs to finite differences of HiGHS's optimum. The linear
 * program keeps the schedule's commitment, and has each curve's tangent at its output, which leaves the multipliers as
 * they are.
 */
final class PriceCheck {
    private static final int SYSTEM_PRICES = 2;
    private static final int BUS_PRICES = 4;
    private static final double STEP_MW = 1e-2;
    /** For a second try, in case the first step crossed a kink. */
    private static final double SHORT_STEP_MW = 1e-4;

    /** As shares of the price, or of {@link #TYPICAL_PRICE} if that is more. */
    private static final double LINEAR_TOLERANCE = 1e-5;

    private static final double CURVED_TOLERANCE = 1e-3;
    private static final double TYPICAL_PRICE = 30;
    /** A schedule that costs this share more than the program's optimum has other prices. */
    private static final double OPTIMAL_WITHIN = 1e-6;

    /** How many prices were compared. */
    int compared;

    private final DispatchCase problem;
    private final Schedule schedule;
    private final Scale scale;
    private final Dispatch plain;
    private final BiConsumer<Kind, String> report;
    private double optimum;
    private double tolerance;

    /** @param schedule of the case at this scale */
    PriceCheck(DispatchCase problem, Schedule schedule, Scale scale, BiConsumer<Kind, String> report) {
        this.problem = problem;
        this.schedule = schedule;
        this.scale = scale;
        this.report = report;
        plain = schedule.dispatch().toBuilder()
                .powerMw(unscaled(schedule.dispatch().powerMw()))
                .heatMw(unscaled(schedule.dispatch().heatMw()))
                .build();
    }

    void run(Draws draws) {
        Milp milp = Milp.around(problem, plain);
        Peer.Answer answer = milp.hasConvexCosts() ? Peer.optimumOfSmallLinear(milp.relaxed()) : null;
        if (answer == null || !answer.proved() || !isOptimal(milp, answer)) {
            return;
        }
        optimum = answer.objective();
        tolerance = milp.isExact() ? LINEAR_TOLERANCE : CURVED_TOLERANCE;
        for (int t : draws.someOf(problem.periods(), SYSTEM_PRICES)) {
            compare(null, t, schedule.pricePerMwh());
        }
        List<String> buses = new ArrayList<>();
        if (problem.system().network() != null) {
            problem.system().network().buses().forEach(bus -> buses.add(bus.id()));
        }
        for (int k : draws.someOf(buses.size() * problem.periods(), BUS_PRICES)) {
            String bus = buses.get(k % buses.size());
            compare(bus, k / buses.size(), schedule.busPricePerMwh().getOrDefault(bus, Series.constant(Double.NaN)));
        }
    }

    /** The program may also be cheaper for letting a fleet charge as it discharges, which the verifier refuses. */
    private boolean isOptimal(Milp milp, Peer.Answer answer) {
        double own = schedule.totals().objective() / scale.money();
        if (Measured.share(own, answer.objective(), problem) <= OPTIMAL_WITHIN) {
            return true;
        }
        Verification checked =
                Verifier.verify(problem, milp.dispatch(answer.values()), Shortfall.NONE, Verifier.TOLERANCE_MW);
        if (checked.passed() && Measured.share(own, checked.totals().objective(), problem) > 10 * OPTIMAL_WITHIN) {
            report.accept(
                    Kind.CHEAPER_DISPATCH_OF_THE_SAME_COMMITMENT,
                    own + " against " + checked.totals().objective() + " at the plain scale, " + scale);
        }
        return false;
    }

    /** @param bus null for the price of {@code loadMw} */
    private void compare(@Nullable String bus, int t, Series prices) {
        compared++;
        double price = prices.at(t) / scale.currency();
        double slack = tolerance * Math.max(TYPICAL_PRICE * problem.objective().costWeight(), Math.abs(price));
        if (Math.abs(price - slope(bus, t, STEP_MW)) <= slack) {
            return;
        }
        double right = slope(bus, t, SHORT_STEP_MW);
        double left = slope(bus, t, -SHORT_STEP_MW);
        double expected = Double.isFinite(right) ? right : left;
        String detail = (bus == null ? "load" : bus) + " in period " + t + ": " + price + ", where one less saves "
                + left + " and one more costs " + right + ", " + scale;
        if (!Double.isFinite(expected) || Math.abs(price - expected) <= slack) {
            return;
        }
        boolean between = price >= left - slack && price <= right + slack;
        report.accept(between ? Kind.PRICE_NOT_OF_THE_NEXT_MWH : Kind.PRICE_OUTSIDE_THE_DERIVATIVES, detail);
    }

    /** Per MWh; infinite where the step leaves no schedule. */
    private double slope(@Nullable String bus, int t, double stepMw) {
        Forecast forecast = problem.forecast();
        Map<String, Series> busLoadMw = new LinkedHashMap<>(forecast.busLoadMw());
        if (bus != null) {
            busLoadMw.put(bus, stepped(busLoadMw.getOrDefault(bus, Series.ZERO), t, stepMw));
        }
        DispatchCase moved = problem.withForecast(forecast.toBuilder()
                .loadMw(stepped(forecast.loadMw(), t, stepMw))
                .busLoadMw(busLoadMw)
                .build());
        Peer.Answer answer = Peer.optimumOfSmallLinear(Milp.around(moved, plain).relaxed());
        double more = answer.proved() ? answer.objective() - optimum : Double.POSITIVE_INFINITY;
        return more / stepMw / problem.system().periodHours();
    }

    private Series stepped(Series mw, int period, double stepMw) {
        return Draws.series(problem.periods(), t -> mw.at(t) + (t == period ? stepMw : 0));
    }

    private Map<String, Series> unscaled(Map<String, Series> table) {
        Map<String, Series> rows = new LinkedHashMap<>(table);
        rows.replaceAll((id, mw) -> Draws.series(problem.periods(), t -> mw.at(t) / scale.size()));
        return rows;
    }
}
