package io.gridmoth.solver.internal.auto;

import io.gridmoth.model.Finding;
import io.gridmoth.model.Message;
import io.gridmoth.model.verify.Verifier;
import io.gridmoth.solver.internal.network.Grid;
import io.gridmoth.solver.internal.problem.Balance;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
    private @Nullable Congestion congestion;

    private Shortfalls(IndexedProblem problem, Plan plan) {
        this.problem = problem;
        this.plan = plan;
        toleranceMw = Verifier.TOLERANCE_MW * problem.scale.power();
    }

    public static List<Finding> of(IndexedProblem problem, Plan plan) {
        Shortfalls all = new Shortfalls(problem, plan);
        double[] lacking = problem.reserve.missing(plan);
        for (int t = 0; t < problem.periods; t++) {
            if (problem.grid == null) {
                all.explain(problem.power, t);
            } else {
                all.explainAtBuses(problem.grid, t, 1);
                all.explainAtBuses(problem.grid, t, -1);
            }
            all.explain(problem.heat, t);
            if (t < lacking.length && lacking[t] > all.toleranceMw) {
                all.explainReserve(t, lacking[t]);
            }
        }
        return all.findings;
    }

    private void explain(Balance balance, int t) {
        double missingMw = balance.rows == 0 ? 0 : balance.missing(plan, t);
        if (Math.abs(missingMw) > toleranceMw) {
            explain(balance, t, missingMw, balance.demandMw[t], Message.literal(""));
        }
    }

    private void explainAtBuses(Grid grid, int t, int side) {
        List<Integer> cut = new ArrayList<>();
        double totalMw = 0;
        for (int i = 0; i < problem.units.length; i++) {
            if (problem.units[i].role.isShortfall() && side * plan.output[i][t] > toleranceMw) {
                cut.add(i);
                totalMw += plan.output[i][t];
            }
        }
        if (cut.isEmpty()) {
            return;
        }
        cut.sort(Comparator.comparingDouble(i -> -side * plan.output[i][t]));
        Message where = Message.literal(cut.size() == 1 ? " at bus " : " at buses ");
        for (int k = 0; k < Math.min(cut.size(), MOST_NAMES); k++) {
            where = where.and(k == 0 ? "{}" : ", {}", problem.units[cut.get(k)].id);
            where = cut.size() == 1 ? where : where.and(" ({})", mw(side * plan.output[cut.get(k)][t]));
        }
        where = cut.size() > MOST_NAMES ? where.and(" and {} more", cut.size() - MOST_NAMES) : where;
        congestion = congestion == null ? new Congestion(problem, grid, plan) : congestion;
        congestion.namesIn(t).forEach(name -> note("At their limits", name));
        for (int i : cut) {
            boolean isApart = grid.flow(t).island[problem.units[i].bus] != 0;
            note(isApart ? "Joined by no line to the largest part of the network" : null, problem.units[i].id);
        }
        explain(problem.power, t, totalMw, Arrays.stream(grid.loadMw(t)).sum(), where);
    }

    private void explain(Balance balance, int t, double missingMw, double demandMw, Message where) {
        boolean heat = balance == problem.heat;
        int side = missingMw > 0 ? 1 : -1;
        double limitMw = noteAssets(t, heat, side);
        String what = heat ? "heat" : "power";
        String kind = side > 0 ? "unserved" : "surplus";
        Message text =
                Message.of("In {}, {} of {} is {}{}", Message.period(t), mw(side * missingMw), what, kind, where);
        double loss = heat ? 0 : problem.losses.lossMw(plan.output, t);
        boolean bySize = side * (demandMw + loss - limitMw) > toleranceMw;
        if (bySize) {
            text = text.and(
                    side > 0
                            ? " for lack of capacity: the {} can give at most {}, and demand is {}"
                            : " because of minimum outputs: the {} must give at least {}, and demand is {}",
                    heat || problem.source.forecast().markets().isEmpty() ? "plants" : "plants and markets",
                    mw(limitMw),
                    mw(demandMw));
            text = loss == 0 ? text : text.and(" plus {} of losses", mw(loss));
        }
        text = withHeld(text);
        findings.add(new Finding(
                (kind + "_" + what).toUpperCase(Locale.ROOT),
                t,
                bySize && side < 0 && !heat ? withHowToStop(text, t) : text));
    }

    /** Notes what holds each asset, and returns the most or the least that the units could give. */
    private double noteAssets(int t, boolean heat, int side) {
        Obstacles obstacles = new Obstacles(problem, plan, t);
        double limitMw = 0;
        for (int i = 0; i < problem.units.length; i++) {
            Unit unit = problem.units[i];
            if ((unit.makesHeatOnly == heat || unit.chp != null)
                    && unit.role != Role.LINK
                    && !unit.role.isShortfall()) {
                limitMw += obstacles.limitMw(i, heat, side);
                note(unit.role.isMarket() ? obstacles.ofMarket(i, side) : obstacles.ofUnit(i, heat, side), unit.id);
            }
        }
        for (int f = 0; !heat && f < problem.stores.length; f++) {
            note(obstacles.ofFleet(f, side), problem.stores[f].id);
        }
        return limitMw;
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

    private Message mw(double scaled) {
        return mw(problem, scaled);
    }

    /** To the kW, and finer in small amounts. */
    static Message mw(IndexedProblem problem, double scaled) {
        double mw = scaled / problem.scale.power();
        double steps = Math.abs(mw) < 0.01 ? 1e7 : Math.abs(mw) < 1 ? 1e5 : 1e3;
        return Message.mw(Math.rint(mw * steps) / steps + 0.0);
    }
}
