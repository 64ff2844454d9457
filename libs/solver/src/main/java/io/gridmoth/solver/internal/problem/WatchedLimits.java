package io.gridmoth.solver.internal.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A row for each {@link Limit} that has been found to matter. Few limits ever bind, so a stage solves with these, looks at
 * all, and adds what it has broken. Leaving rows out is a relaxation, so a bound stays a proof. Immutable.
 */
public final class WatchedLimits extends Coupling {
    /** With a broken limit, a convex program or a master also watches those that have less than this share left. */
    public static final double NEAR = 0.03;

    /** With this many rows, only limits that are broken get one. */
    private static final int MANY_ROWS = 3000;
    /** A round may add this many rows to a period, or as many as it has. The worst overloads' rows cure most others. */
    private static final int FIRST_ROWS_PER_PERIOD = 8;

    private final Map<Limit.Kind, Limit.Source> sources;
    private final List<Limit.Row> watched;
    private final Map<Limit, Integer> rowOf = new HashMap<>();
    private final int[][] rowsByPeriod;

    WatchedLimits(int first, int periods, Map<Limit.Kind, Limit.Source> sources, List<Limit.Row> watched) {
        super(first, watched.size(), Sense.AT_MOST, Priority.LIMIT);
        this.sources = sources;
        this.watched = watched;

        int[] count = new int[periods];
        for (Limit.Row row : watched) {
            count[row.limit().period()]++;
        }
        rowsByPeriod = new int[periods][];
        for (int t = 0; t < periods; t++) {
            rowsByPeriod[t] = new int[count[t]];
        }
        for (int k = rows - 1; k >= 0; k--) {
            rowsByPeriod[period(k)][--count[period(k)]] = k;
            rowOf.put(watched.get(k).limit(), k);
        }
    }

    /** Whether the problem has any limits, watched or not. */
    public boolean exist() {
        return !sources.isEmpty();
    }

    public Limit.Row row(int k) {
        return watched.get(k);
    }

    /** −1 for a limit that is not watched. */
    public int rowOf(Limit limit) {
        return rowOf.getOrDefault(limit, -1);
    }

    @Override
    public int[] rowsIn(int t) {
        return rowsByPeriod[t];
    }

    /** Of all limits, those that a plan passes, or comes within a share of. */
    public List<Limit.Excess> reachedBy(Plan plan, double margin) {
        List<Limit.Excess> found = new ArrayList<>();
        for (Limit.Source source : sources.values()) {
            source.scan(plan, margin, found);
        }
        return found;
    }

    /** By how much a plan passes all limits together. */
    double overloadMw(Plan plan) {
        double mw = 0;
        for (Limit.Excess excess : exist() ? reachedBy(plan, 0) : List.<Limit.Excess>of()) {
            mw += excess.mw();
        }
        return Double.isNaN(mw) ? Double.MAX_VALUE : mw;
    }

    /** These rows, and after them some for what a plan passes. If it passes any, also for what it comes within a share of. */
    WatchedLimits widened(Plan plan, double margin) {
        boolean isCovered = reachedBy(plan, 0).stream().allMatch(excess -> rowOf.containsKey(excess.limit()));
        return isCovered ? this : near(plan, margin);
    }

    /** These rows, and after them some for what a plan passes or comes within a share of. */
    WatchedLimits near(Plan plan, double margin) {
        List<Limit.Excess> reached = reachedBy(plan, margin);
        reached.sort(Comparator.comparingDouble(excess -> -excess.mw() / (excess.sizeMw() + Tolerances.LIMIT_MW)));
        int[] added = new int[rowsByPeriod.length];
        List<Limit> more = new ArrayList<>();
        for (Limit.Excess excess : reached) {
            Limit limit = excess.limit();
            int most = Math.max(FIRST_ROWS_PER_PERIOD, rowsByPeriod[limit.period()].length);
            boolean isWanted = !rowOf.containsKey(limit) && (excess.mw() > 0 || end() + more.size() < MANY_ROWS);
            if (isWanted && (limit.kind() != Limit.Kind.LINE || added[limit.period()]++ < most)) {
                more.add(limit);
            }
        }
        return with(more, plan);
    }

    /** These rows, and after them those of some limits. A row that depends on a plan is that plan's. */
    WatchedLimits with(List<Limit> limits, Plan plan) {
        List<Limit.Row> all = new ArrayList<>(watched);
        for (Limit limit : limits) {
            if (!rowOf.containsKey(limit)) {
                all.add(Objects.requireNonNull(sources.get(limit.kind())).row(limit, plan));
            }
        }
        return all.size() == rows ? this : new WatchedLimits(first, rowsByPeriod.length, sources, all);
    }

    /** Without the rows of the lines that a plan leaves a share of their limits on. */
    WatchedLimits narrowed(Plan plan, double margin) {
        Set<Limit> near = new HashSet<>();
        reachedBy(plan, margin).forEach(excess -> near.add(excess.limit()));
        List<Limit.Row> kept = watched.stream()
                .filter(row -> row.limit().kind() != Limit.Kind.LINE
                        || near.contains(row.limit())
                        || row.spareMw(plan) < margin)
                .toList();
        return new WatchedLimits(first, rowsByPeriod.length, sources, kept);
    }

    public List<Limit> limits() {
        return watched.stream().map(Limit.Row::limit).toList();
    }

    /** Whether a row rules out plans that keep its limit. */
    public boolean restrict() {
        return watched.stream().anyMatch(Limit.Row::restricts);
    }

    @Override
    public int period(int k) {
        return watched.get(k).limit().period();
    }

    @Override
    public double toleranceMw(int k, double usualMw) {
        return watched.get(k).toleranceMw();
    }

    @Override
    public double rightSide(int k, Plan around) {
        return watched.get(k).mostMw();
    }

    /** A fleet's reserve, if called, lowers its power, so it counts towards the limit on discharging. */
    @Override
    public void coefficients(Quantity quantity, int asset, int t, Plan around, Sink into) {
        for (int k : rowsByPeriod[t]) {
            Limit.Row row = watched.get(k);
            double coefficient = row.coefficient(asset);
            if (coefficient != 0 && (quantity == Quantity.POWER || quantity == Quantity.CHARGE)) {
                into.add(first + k, coefficient);
            } else if (coefficient < 0
                    && quantity == Quantity.RESERVE
                    && row.limit().kind() == Limit.Kind.CONNECTION) {
                into.add(first + k, 1);
            }
        }
    }

    @Override
    public double missing(Plan plan, int k) {
        return watched.get(k).spareMw(plan);
    }

    @Override
    public double mostMissing(int k, Plan around, double capacityMw) {
        double largest = 1;
        for (double perMw : watched.get(k).perMw()) {
            largest = Math.max(largest, Math.abs(perMw));
        }
        return super.mostMissing(k, around, largest * capacityMw);
    }
}
