package io.gridmoth.solver.internal.auto;

import io.gridmoth.model.Finding;
import io.gridmoth.model.Line;
import io.gridmoth.model.Message;
import io.gridmoth.solver.internal.network.Grid;
import io.gridmoth.solver.internal.problem.BusPrices;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Limit;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Role;
import io.gridmoth.solver.internal.problem.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Names the lines, outages and links that hold a plan back, and says what each costs. */
public final class Congestion {
    private static final int MOST_FINDINGS = 50;
    /** A flow within this share of its limit is at it. */
    private static final double AT_LIMIT = 1e-6;
    /** A row's price counts above this share of the usual slope. */
    private static final double PRICED = 1e-6;

    private final IndexedProblem problem;
    private final Grid grid;
    private final Plan plan;
    /** By the limit in period 0 that stands for the same in any period. */
    private final Map<Limit, Spell> lines = new LinkedHashMap<>();

    /** The periods in which a limit binds, and what one MW more in all of them would save. */
    private static final class Spell {
        final BitSet periods = new BitSet();
        double leastMw = Double.POSITIVE_INFINITY;
        double mostMw;
        double saving;

        void add(int t, double limitMw) {
            periods.set(t);
            leastMw = Math.min(leastMw, limitMw);
            mostMw = Math.max(mostMw, limitMw);
        }
    }

    Congestion(IndexedProblem problem, Grid grid, Plan plan) {
        this.problem = problem;
        this.grid = grid;
        this.plan = plan;
        for (Limit.Excess reached : problem.limits.reachedBy(plan, 2 * AT_LIMIT + problem.toleranceMw)) {
            if (reached.limit().kind() == Limit.Kind.LINE) {
                add(reached.limit());
            }
        }
    }

    /** @param priced by period, whether its prices mean anything */
    public static List<Finding> of(IndexedProblem problem, Grid grid, Plan plan, Prices prices, IntPredicate priced) {
        return new Congestion(problem, grid, plan).findings(prices, priced);
    }

    /** The lines and links at their limits in a period. */
    List<String> namesIn(int t) {
        List<String> names = new ArrayList<>();
        lines.forEach((limit, spell) -> {
            if (spell.periods.get(t)) {
                names.add(line(limit.index()).id()
                        + (limit.outage() < 0
                                ? ""
                                : " without " + line(limit.outage()).id()));
            }
        });
        for (int i = 0; i < problem.units.length; i++) {
            if (isFull(i, t, 1) || isFull(i, t, -1)) {
                names.add(problem.units[i].id);
            }
        }
        return names;
    }

    private List<Finding> findings(Prices prices, IntPredicate priced) {
        for (int k = 0; k < problem.limits.rows; k++) {
            Limit.Row row = problem.limits.row(k);
            double price = -problem.limits.price(prices, k);
            if (row.limit().kind() == Limit.Kind.LINE
                    && price > PRICED * problem.usualSlope
                    && priced.test(row.limit().period())) {
                // Where costs are not convex, a line may be priced and yet be a little short of full.
                add(row.limit()).saving += price;
            }
        }
        List<Map.Entry<Message, Spell>> all = new ArrayList<>();
        lines.forEach((limit, spell) -> all.add(Map.entry(describe(limit), spell)));
        addLinks(all, prices, priced);
        all.sort(Comparator.comparingDouble(entry -> -entry.getValue().saving));
        List<Finding> findings = new ArrayList<>();
        for (Map.Entry<Message, Spell> entry : all.subList(0, Math.min(all.size(), MOST_FINDINGS))) {
            findings.add(finding(entry.getKey(), entry.getValue()));
        }
        if (all.size() > MOST_FINDINGS) {
            findings.add(new Finding(
                    "CONGESTION",
                    null,
                    Message.of("{} more limits bind, and cost less than those above.", all.size() - MOST_FINDINGS)));
        }
        return findings;
    }

    private void addLinks(List<Map.Entry<Message, Spell>> all, Prices prices, IntPredicate priced) {
        Map<Integer, double[]> busPrices = new HashMap<>();
        for (int i = 0; i < problem.units.length; i++) {
            Unit link = problem.units[i];
            for (int side = 1; link.role == Role.LINK && side >= -1; side -= 2) {
                Spell spell = new Spell();
                for (int t = 0; t < problem.periods; t++) {
                    if (isFull(i, t, side)) {
                        double[] price = busPrices.computeIfAbsent(t, at -> BusPrices.at(problem, grid, prices, at));
                        spell.add(t, Math.abs(plan.output[i][t]));
                        spell.saving +=
                                priced.test(t) ? Math.max(0, side * (price[link.bus] - price[link.fromBus])) : 0;
                    }
                }
                if (!spell.periods.isEmpty()) {
                    String from = bus(side > 0 ? link.fromBus : link.bus);
                    String to = bus(side > 0 ? link.bus : link.fromBus);
                    all.add(Map.entry(
                            Message.of("Link {}, from bus {} to bus {}, is at its limit", link.id, from, to), spell));
                }
            }
        }
    }

    private boolean isFull(int i, int t, int side) {
        Unit link = problem.units[i];
        double limitMw = side > 0 ? link.high[t] : -link.low[t];
        return link.role == Role.LINK && limitMw > 0 && side * plan.output[i][t] >= limitMw * (1 - AT_LIMIT);
    }

    private Spell add(Limit limit) {
        Spell spell = lines.computeIfAbsent(limit.inPeriod(0), unused -> new Spell());
        spell.add(
                limit.period(),
                limit.outage() < 0 ? grid.limitMw(limit.index(), limit.period()) : grid.emergencyMw(limit.index()));
        return spell;
    }

    private Message describe(Limit limit) {
        Line line = line(limit.index());
        String from = limit.side() > 0 ? line.from() : line.to();
        String to = limit.side() > 0 ? line.to() : line.from();
        return limit.outage() < 0
                ? Message.of("Line {}, from bus {} to bus {}, is at its limit", line.id(), from, to)
                : Message.of(
                        "If line {} were lost, line {}, from bus {} to bus {}, would be at its emergency limit",
                        line(limit.outage()).id(),
                        line.id(),
                        from,
                        to);
    }

    private Finding finding(Message subject, Spell spell) {
        int first = spell.periods.nextSetBit(0);
        int last = spell.periods.length() - 1;
        int count = spell.periods.cardinality();
        Message text = subject.and(" of {}", Shortfalls.mw(problem, spell.leastMw));
        text = spell.mostMw > spell.leastMw ? text.and(" to {}", Shortfalls.mw(problem, spell.mostMw)) : text;
        text = count == last - first + 1
                ? text.and(" in {}.", Message.periods(first, last))
                : text.and(" in {} of {}.", count, Message.periods(first, last));
        double saving = spell.saving * problem.scale.power() / problem.scale.money();
        if (spell.saving > PRICED * problem.usualSlope) {
            String amount = new BigDecimal(saving, new MathContext(5))
                    .stripTrailingZeros()
                    .toPlainString();
            text = text.and(" Each further MW of that limit would save {}.", amount);
        }
        return new Finding("CONGESTION", first, text);
    }

    private Line line(int index) {
        return grid.network.lines().get(index);
    }

    private String bus(int index) {
        return grid.network.buses().get(index).id();
    }
}
