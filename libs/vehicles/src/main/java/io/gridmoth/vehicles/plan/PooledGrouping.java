package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.plan.Windows.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A bounded number of stores for any number of vehicles, which can do what the vehicles' own profiles do and more.
 *
 * <p>A store is a window, a direction and a level {@code k}: any share of its power in each period, with the shares
 * adding up to {@code k}. A run that needs {@code k + f} periods at full power in a window lends the share {@code f}
 * of its power to level {@code k + 1}, and the rest to level {@code k}. Whatever the stores do, the vehicle then keeps
 * its limits. Outside the windows it keeps its own profile.
 */
final class PooledGrouping implements Grouping {
    /** Even short windows have several levels, so more than this share of the stores are never used. */
    private static final int STORES_PER_WINDOW = 4;

    /** A run's place in a pool, which is a window and a direction. */
    private record Loan(OneWayRun run, int pool, int level, double upperShare) {}

    private record Store(int pool, int level) {}

    private final List<Window> windows;
    private final List<Loan> loans = new ArrayList<>();
    private final List<Store> places = new ArrayList<>();
    private final List<Fleet> stores = new ArrayList<>();

    /** By pool and level; negative for discharge. */
    private final double[][] lentKw;

    PooledGrouping(List<Stay> stays, DayGrid grid, int mostStores) {
        List<OneWayRun> runs = new ArrayList<>();
        for (int i = 0; i < stays.size(); i++) {
            if (stays.get(i).hasChoice()) {
                OneWayRun.collect(i, stays.get(i), runs);
            }
        }
        Windows cover = new Windows(runs, grid.periods(), Math.max(1, mostStores / STORES_PER_WINDOW));
        windows = cover.all();
        lentKw = new double[2 * windows.size()][];
        int fits = 0;
        for (int tooMany = windows.size() + 1; tooMany - fits > 1; ) {
            int count = (fits + tooMany) / 2;
            lend(stays, runs, cover, count);
            if (places.size() <= mostStores) {
                fits = count;
            } else {
                tooMany = count;
            }
        }
        lend(stays, runs, cover, fits);
        // The solver serves earlier groups first where that costs nothing.
        places.sort(Comparator.comparingInt(place -> window(place.pool()).to()));
        places.forEach(place -> stores.add(store(place, grid)));
    }

    @Override
    public List<Fleet> stores() {
        return stores;
    }

    @Override
    public void share(double[][] storeKw, List<Stay> stays) {
        double[][][] shares = new double[lentKw.length][][];
        for (int pool = 0; pool < shares.length; pool++) {
            int length = window(pool).length();
            shares[pool] = new double[length + 1][];
            Arrays.fill(shares[pool], new double[length]);
            shares[pool][length] = new double[length];
            Arrays.fill(shares[pool][length], 1);
        }
        for (int store = 0; store < places.size(); store++) {
            Store place = places.get(store);
            Window span = window(place.pool());
            shares[place.pool()][place.level()] = Arrays.stream(storeKw[store], span.from(), span.to())
                    .map(kw -> kw / lentKw[place.pool()][place.level()])
                    .toArray();
        }
        for (Loan loan : loans) {
            double[] lower = shares[loan.pool()][loan.level()];
            double[] upper = shares[loan.pool()][loan.level() + 1];
            Stay stay = stays.get(loan.run().stay());
            int offset = window(loan.pool()).from() - stay.first;
            for (int i = 0; i < lower.length; i++) {
                stay.kw[offset + i] = loan.run().fullKw() * (lower[i] + loan.upperShare() * (upper[i] - lower[i]));
            }
        }
    }

    /** Lends each run to the longest of the first so many windows that lies within it. */
    private void lend(List<Stay> stays, List<OneWayRun> runs, Windows cover, int count) {
        cover.useFirst(count);
        loans.clear();
        Arrays.setAll(lentKw, pool -> new double[window(pool).length() + 1]);
        for (OneWayRun run : runs) {
            int window = cover.within(run);
            if (window >= 0) {
                int pool = 2 * window + (run.fullKw() > 0 ? 0 : 1);
                double need = need(stays.get(run.stay()), run, window(pool));
                int level = Math.min((int) need, window(pool).length() - 1);
                loans.add(new Loan(run, pool, level, need - level));
                lentKw[pool][level] += run.fullKw() * (level + 1 - need);
                lentKw[pool][level + 1] += run.fullKw() * (need - level);
            }
        }
        places.clear();
        for (int pool = 0; pool < lentKw.length; pool++) {
            for (int level = 1; level < window(pool).length(); level++) {
                if (lentKw[pool][level] != 0) {
                    places.add(new Store(pool, level));
                }
            }
        }
    }

    private Window window(int pool) {
        return windows.get(pool / 2);
    }

    /** Rounding error in a need of a whole number of periods gives the next level no share. */
    private static double need(Stay stay, OneWayRun run, Window span) {
        double sum = 0;
        for (int t = span.from(); t < span.to(); t++) {
            sum += stay.kw[t - stay.first];
        }
        double need = Math.max(0, Math.min(span.length(), sum / run.fullKw()));
        return Math.abs(need - Math.rint(need)) < 1e-9 ? Math.rint(need) : need;
    }

    private Fleet store(Store place, DayGrid grid) {
        Window span = window(place.pool());
        double mw = lentKw[place.pool()][place.level()] / 1000;
        double[] limit = new double[grid.periods()];
        Arrays.fill(limit, span.from(), span.to(), Math.abs(mw));
        double mwh = mw * place.level() * grid.periodHours();
        return new Fleet(
                Integer.toString(stores.size() + 1),
                mw > 0 ? Series.of(limit) : Series.ZERO,
                mw > 0 ? Series.ZERO : Series.of(limit),
                Series.ZERO,
                null,
                null,
                1,
                1,
                Math.max(0, -mwh),
                Math.max(0, mwh));
    }
}
