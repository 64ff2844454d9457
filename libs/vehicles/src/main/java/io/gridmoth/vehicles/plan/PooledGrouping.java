package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.Windows.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A bounded number of stores for any number of vehicles.
 *
 * <p>A store is a window and a level {@code k}: any share of its power in each period, with the shares adding up to
 * {@code k}. A vehicle lends the power of each of its runs to the two stores of one window whose levels enclose its
 * own need, in the proportion that gives exactly that need. Whatever the stores do, it then keeps its limits. Outside
 * the windows it keeps its own profile.
 */
final class PooledGrouping implements Grouping {
    private static final int LEVELS_PER_WINDOW = 6;

    /** A run's place in a window, where it needs this many periods at full power. */
    private record Loan(OneWayRun run, int window, double need) {}

    private final List<Stay> stays;
    private final List<Window> windows;
    private final List<Loan> loans = new ArrayList<>();
    private final boolean[][] levels;
    private final double[][] lentKw;
    private final List<Fleet> stores = new ArrayList<>();

    PooledGrouping(List<Stay> stays, DayGrid grid, int mostStores) {
        this.stays = stays;
        List<OneWayRun> runs = new ArrayList<>();
        for (int i = 0; i < stays.size(); i++) {
            if (!stays.get(i).limits.leavesNoChoice()) {
                OneWayRun.collect(i, stays.get(i), runs);
            }
        }
        Windows cover = new Windows(runs, grid.periods(), Math.max(1, mostStores / LEVELS_PER_WINDOW));
        windows = cover.all();
        double[][] demandKw = byLevel();
        for (OneWayRun run : runs) {
            int window = cover.within(run);
            if (window >= 0) {
                Loan loan = new Loan(run, window, need(run, windows.get(window)));
                loans.add(loan);
                int below = Math.min((int) loan.need(), windows.get(window).length() - 1);
                lend(loan, below, below + 1, demandKw);
            }
        }
        levels = Levels.choose(demandKw, mostStores);
        lentKw = byLevel();
        for (Loan loan : loans) {
            int below = levelBelow(loan);
            lend(loan, below, levelAbove(loan, below), lentKw);
        }
        for (int window = 0; window < lentKw.length; window++) {
            for (int level = 0; level < lentKw[window].length; level++) {
                if (isStore(window, level)) {
                    stores.add(store(windows.get(window), level, lentKw[window][level] / 1000, grid));
                }
            }
        }
    }

    @Override
    public List<Fleet> stores() {
        return stores;
    }

    @Override
    public void share(double[][] storeKw, double[][] profiles) {
        double[][][] shares = new double[windows.size()][][];
        int store = 0;
        for (int window = 0; window < shares.length; window++) {
            Window span = windows.get(window);
            shares[window] = new double[span.length() + 1][span.length()];
            Arrays.fill(shares[window][span.length()], 1);
            for (int level = 1; level < span.length(); level++) {
                if (isStore(window, level)) {
                    double[] kw = storeKw[store++];
                    double lent = lentKw[window][level];
                    Arrays.setAll(shares[window][level], i -> kw[span.from() + i] / lent);
                }
            }
        }
        for (Loan loan : loans) {
            OneWayRun run = loan.run();
            int below = levelBelow(loan);
            int above = levelAbove(loan, below);
            double upperKw = upperKw(loan, below, above);
            double[] lower = shares[loan.window()][below];
            double[] upper = shares[loan.window()][above];
            double[] profile = profiles[run.stay()];
            int offset = windows.get(loan.window()).from() - stays.get(run.stay()).first;
            for (int i = 0; i < lower.length; i++) {
                profile[offset + i] = run.lowKw() + (run.rangeKw() - upperKw) * lower[i] + upperKw * upper[i];
            }
        }
    }

    @Override
    public void removeFrom(double[] totalKw) {
        for (Loan loan : loans) {
            Stay stay = stays.get(loan.run().stay());
            Window span = windows.get(loan.window());
            for (int t = span.from(); t < span.to(); t++) {
                totalKw[t] -= stay.kw[t - stay.first] - loan.run().lowKw();
            }
        }
        for (int window = 0; window < lentKw.length; window++) {
            Window span = windows.get(window);
            for (int t = span.from(); t < span.to(); t++) {
                totalKw[t] += lentKw[window][span.length()];
            }
        }
    }

    private double[][] byLevel() {
        return windows.stream().map(span -> new double[span.length() + 1]).toArray(double[][]::new);
    }

    /** Rounded, so that rounding error in a need of a whole number of periods gives the next level no share. */
    private double need(OneWayRun run, Window span) {
        Stay stay = stays.get(run.stay());
        double sum = 0;
        for (int t = span.from(); t < span.to(); t++) {
            sum += stay.kw[t - stay.first] - run.lowKw();
        }
        return Math.max(0, Math.min(span.length(), Math.rint(sum / run.rangeKw() * 1e9) / 1e9));
    }

    private int levelBelow(Loan loan) {
        boolean[] isLevel = levels[loan.window()];
        int level = Math.min((int) loan.need(), isLevel.length - 2);
        while (!isLevel[level]) {
            level--;
        }
        return level;
    }

    private int levelAbove(Loan loan, int below) {
        int level = below + 1;
        while (!levels[loan.window()][level]) {
            level++;
        }
        return level;
    }

    private boolean isStore(int window, int level) {
        return level > 0 && level < windows.get(window).length() && lentKw[window][level] > 0;
    }

    private Fleet store(Window span, int level, double mw, DayGrid grid) {
        double[] charge = new double[grid.periods()];
        Arrays.fill(charge, span.from(), span.to(), mw);
        String id = Integer.toString(stores.size() + 1);
        return new Fleet(
                id, Series.of(charge), Series.ZERO, Series.ZERO, null, null, 1, 1, 0, mw * level * grid.periodHours());
    }

    private static void lend(Loan loan, int below, int above, double[][] kw) {
        double upperKw = upperKw(loan, below, above);
        kw[loan.window()][below] += loan.run().rangeKw() - upperKw;
        kw[loan.window()][above] += upperKw;
    }

    private static double upperKw(Loan loan, int below, int above) {
        return loan.run().rangeKw() * ((loan.need() - below) / (above - below));
    }
}
