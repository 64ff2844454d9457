package io.gridmoth.solver.internal.auto;

import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Message;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Limit;
import io.gridmoth.solver.internal.problem.Plan;
import java.util.Comparator;

/** A limit that cutting off demand cannot keep is an error in the case, since no schedule may pass it. */
public final class Overloads {
    private Overloads() {}

    /**
     * @param proved whether no plan keeps the limits
     * @throws InvalidInputException if the best plan found passes a limit
     */
    public static void refuse(IndexedProblem problem, Plan plan, boolean proved) {
        String doubt =
                proved ? "" : " The solve ended before it had ruled out every schedule, so more time may also help.";
        Limit.Excess worst = problem.limits.reachedBy(plan, 0).stream()
                .filter(excess -> excess.limit().kind() != Limit.Kind.BUS_SHORTFALL)
                .max(Comparator.comparingDouble(Limit.Excess::mw))
                .orElse(null);
        if (worst != null && worst.limit().kind() == Limit.Kind.CONNECTION) {
            Limit limit = worst.limit();
            throw new InvalidInputException(
                    "fleets[" + limit.index() + "]",
                    Message.of(
                                    "The groups of {} cannot keep their energy limits within its own {}: {} would need {}"
                                            + " more. Raise that limit, or lessen what the groups need.{}",
                                    problem.fleets.get(limit.index()).id(),
                                    limit.side() > 0 ? "maxChargeMw" : "maxDischargeMw",
                                    Message.period(limit.period()),
                                    Shortfalls.mw(problem, worst.mw()),
                                    doubt)
                            .toString());
        }
        if (problem.grid != null && problem.score(plan).overloadMw() > 0) {
            Message what = worst == null
                    ? Message.literal("a link cannot carry its least flow")
                    : Message.of(
                            "line {} passes its {} by {} in {}",
                            problem.grid
                                    .network
                                    .lines()
                                    .get(worst.limit().index())
                                    .id(),
                            worst.limit().outage() < 0 ? "limit" : "emergency limit",
                            Shortfalls.mw(problem, worst.mw()),
                            Message.period(worst.limit().period()));
            throw new InvalidInputException(
                    "system.network",
                    Message.of(
                                    "Whatever is cut off, {}. Check the lines' shiftDegrees, and the links that must flow.{}",
                                    what,
                                    doubt)
                            .toString());
        }
    }
}
