package io.gridmoth.solver.internal.auto;

import io.gridmoth.model.Finding;
import io.gridmoth.model.Message;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says when a plan misses demand or lacks reserve, by how much, and which limits are in the way. */
public final class Shortfalls {
    private static final int MOST_NAMES = 5;

    private final IndexedProblem problem;
    private final Plan plan;
    private final double toleranceMw;
    private final List<Finding> findings = new ArrayList<>();
    /** For the finding at hand, the assets by what holds them. */
    private final Map<String, List<String>> held = new LinkedHashMap<>();

    private boolean saidHowToStop;

    private Shortfalls(IndexedProblem problem, Plan plan) {
        this.problem = problem;
        this.plan = plan;
        toleranceMw = Verifier.TOLERANCE_MW * problem.scale.power();
    }

    public static List<Finding> of(IndexedProblem problem, Plan plan) {
        Shortfalls all = new Shortfalls(problem, plan);
        double[] lacking = problem.reserve.missing(plan);
        for (int t = 0; t < problem.periods; t++) {
            for (Balance balance : List.of(problem.power, problem.heat)) {
                double missing = balance.rows == 0 ? 0 : balance.missing(plan, t);
                if (Math.abs(missing) > all.toleranceMw) {
                    all.explain(balance, t, missing);
                }
            }
            if (t < lacking.length && lacking[t] > all.toleranceMw) {
                all.explainReserve(t, lacking[t]);
            }
        }
        return all.findings;
    }

    private void explain(Balance balance, int t, double missingMw) {
        boolean heat = balance == problem.heat;
        int side = missingMw > 0 ? 1 : -1;
        Obstacles obstacles = new Obstacles(problem, plan, t);
        double limitMw = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if (unit.makesHeatOnly == heat || unit.chp != null) {
                limitMw += obstacles.limitMw(i, heat, side);
                note(obstacles.ofUnit(i, heat, side), unit.id);
            }
        }
        for (int f = 0; !heat && f < problem.stores.length; f++) {
            note(obstacles.ofFleet(f, side), problem.stores[f].id);
        }
        String what = heat ? "heat" : "power";
        String kind = side > 0 ? "unserved" : "surplus";
        Message text = Message.of("In {}, {} of {} is {}", Message.period(t), mw(side * missingMw), what, kind);
        double loss = heat ? 0 : problem.losses.lossMw(plan.output, t);
        boolean bySize = side * (balance.demandMw[t] + loss - limitMw) > toleranceMw;
        if (bySize) {
            text = text.and(
                    side > 0
                            ? " for lack of capacity: the plants can give at most {}, and demand is {}"
                            : " because of minimum outputs: the plants must give at least {}, and demand is {}",
                    mw(limitMw),
                    mw(balance.demandMw[t]));
            text = loss == 0 ? text : text.and(" plus {} of losses", mw(loss));
        }
        text = withHeld(text);
        findings.add(new Finding(
                (kind + "_" + what).toUpperCase(Locale.ROOT),
                t,
                bySize && side < 0 && !heat ? withHowToStop(text, t) : text));
    }

    private void explainReserve(int t, double lackingMw) {
        Obstacles obstacles = new Obstacles(problem, plan, t);
        for (int i = 0; i < problem.source.system().thermalUnits().size(); i++) {
            note(obstacles.ofUnitReserve(i), problem.units[i].id);
        }
        for (int f = 0; f < problem.stores.length; f++) {
            note(obstacles.ofFleetReserve(f), problem.stores[f].id);
        }
        double required = problem.reserve.requiredMw[t];
        Message text = Message.of(
                "In {}, {} of reserve is lacking: {} is required, and meeting demand leaves {}",
                Message.period(t),
                mw(lackingMw),
                mw(required),
                mw(required - lackingMw));
        findings.add(new Finding("LACKING_RESERVE", t, withHeld(text)));
    }

    /** The remedy is the same all day, so it is given once. */
    private Message withHowToStop(Message text, int t) {
        List<String> running = new ArrayList<>();
        for (int i = 0; i < problem.source.system().thermalUnits().size(); i++) {
            Unit unit = problem.units[i];
            if (unit.on[t] && unit.minMw > 0 && unit.limits.commitment() == null) {
                running.add(unit.id);
            }
        }
        if (saidHowToStop || running.isEmpty()) {
            return text;
        }
        saidHowToStop = true;
        return text.and(
                " A unit without a commitment never stops: {}. To let it stop, give it a \"commitment\" in the case,"
                        + " or import it with --commit.",
                names(running));
    }

    private void note(@Nullable String reason, String id) {
        if (reason != null) {
            held.computeIfAbsent(reason, key -> new ArrayList<>()).add(id);
        }
    }

    /** Ends the sentence, and adds what was noted. */
    private Message withHeld(Message sentence) {
        Message text = sentence.and(".");
        for (Map.Entry<String, List<String>> reason : held.entrySet()) {
            text = text.and(" {}: {}.", reason.getKey(), names(reason.getValue()));
        }
        held.clear();
        return text;
    }

    private static String names(List<String> ids) {
        return ids.size() <= MOST_NAMES
                ? String.join(", ", ids)
                : String.join(", ", ids.subList(0, MOST_NAMES)) + " and " + (ids.size() - MOST_NAMES) + " more";
    }

    /** To the kW, and finer in small amounts. */
    private Message mw(double scaled) {
        double mw = scaled / problem.scale.power();
        double steps = Math.abs(mw) < 0.01 ? 1e7 : Math.abs(mw) < 1 ? 1e5 : 1e3;
        return Message.mw(Math.rint(mw * steps) / steps + 0.0);
    }
}
