package io.gridmoth.solver.internal.search;

import io.gridmoth.solver.internal.problem.Doubles;
import io.gridmoth.solver.internal.problem.LossFormula;
import io.gridmoth.solver.internal.problem.Tolerances;
import io.gridmoth.solver.internal.problem.Vectors;
import java.util.Arrays;

/**
 * Re-plans a few assets through a window with everything else held. From each state, every asset but one takes one of
 * its {@link Choices} and the last takes up the balance; the states that rank best, by cost so far plus cost-to-go, go on.
 * A state that lacks reserve, or passes a limit, is dropped.
 */
final class Beam {
    /** A move must gain more than this amount, plus this share of the cost that it moves. */
    static final double LEAST_GAIN = 1e-7;

    private static final double LEAST_GAIN_SHARE = 1e-11;
    private static final double SLACK_MW = Tolerances.LIMIT_MW;
    private static final int MOST_WORK_PER_STATE = 4000;

    final BeamAsset[] assets;
    /** The price of the balance in each step. */
    final double[] price = new double[Window.MOST_STEPS];

    /** By asset: its number in the problem, and by how much its own price lies above that of the balance in each step. */
    final int[] numbers;

    final double[][] premium;
    int count;
    long work;

    private final LossFormula losses;
    private final BeamReserve reserve;
    private final LimitGuard guard;
    private final double[][] lossMatrix;
    private final Layer[] layers = new Layer[Window.MOST_STEPS + 1];
    private final Choices[] choices;
    private final double[] state;
    private final double[] previous;
    private final double[] change;
    /** The assets in the order in which they choose; the last of them balances. */
    private final int[] order;

    private final double[] leastLater;
    private final double[] mostLater;
    private double largestLossTerm;
    private Layer next;
    private Window window = new Window(0, 1, 1);
    private int steps;
    private int step;
    private int parent;
    private long workLimit;

    Beam(LossFormula losses, BeamReserve reserve, LimitGuard guard, int mostAssets) {
        this.guard = guard;
        numbers = new int[mostAssets];
        premium = new double[mostAssets][Window.MOST_STEPS];
        this.reserve = reserve;
        assets = new BeamAsset[mostAssets];
        lossMatrix = new double[mostAssets][mostAssets];
        choices = new Choices[mostAssets];
        state = new double[mostAssets + 1];
        previous = new double[mostAssets + 1];
        change = new double[mostAssets];
        order = new int[mostAssets];
        leastLater = new double[mostAssets + 1];
        mostLater = new double[mostAssets + 1];
        this.losses = losses;
        for (int k = 0; k < layers.length; k++) {
            layers[k] = new Layer();
        }
        for (int m = 0; m < choices.length; m++) {
            choices[m] = new Choices();
        }
        next = layers[0];
    }

    /**
     * Searches, and commits the best path if it costs less than the present one plus an allowance.
     *
     * @param keepPresent false if the assets' limits rule out the present path
     */
    void search(Window walked, int width, double allowance, boolean keepPresent) {
        window = walked;
        steps = window.steps();
        if (reserve.required) {
            reserve.prepare(assets, count, window);
        }
        tabulateLosses();
        double presentCost = 0;
        for (int m = 0; m < count; m++) {
            BeamAsset asset = assets[m];
            state[m] = asset.before;
            for (int s = 0; s < steps; s++) {
                presentCost += asset.cost(s, asset.present[s], s == 0 ? asset.before : asset.present[s - 1]);
            }
        }
        double limit = presentCost + allowance - LEAST_GAIN_SHARE * Math.abs(presentCost) - LEAST_GAIN;
        state[count] = 0;
        layers[0].reset(1, count + 1, limit);
        int onPresent = layers[0].put(state, 0, 0, 0);
        for (step = 0; step < steps; step++) {
            Layer from = layers[step];
            next = layers[step + 1];
            next.reset(step + 1 == steps ? 1 : width, count + 1, limit);
            for (int k : Doubles.order(Arrays.copyOf(from.rank, from.size))) {
                expand(from, k);
            }
            next.trim();
            if (keepPresent) {
                onPresent = keepPresent(from, onPresent);
            }
            if (next.size == 0) {
                return;
            }
        }
        int best = Vectors.indexOfLeast(next.cost, 0, next.size);
        if (next.cost[best] < limit) {
            commit(best);
        }
    }

    private void commit(int last) {
        int stride = count + 1;
        for (int link = steps, index = last; reserve.required && link >= 0; link--) {
            System.arraycopy(layers[link].states, index * stride, previous, 0, stride);
            reserve.commit(link, heldMw(link, previous, state));
            System.arraycopy(previous, 0, state, 0, stride);
            index = layers[link].parent[index];
        }
        for (int s = steps - 1, index = last; s >= 0; s--) {
            for (int m = 0; m < count; m++) {
                change[m] = layers[s + 1].states[index * stride + m] - assets[m].present[s];
                assets[m].commit(s, layers[s + 1].states[index * stride + m]);
            }
            guard.commit(window.period(s), numbers, change, count);
            index = layers[s + 1].parent[index];
        }
    }

    private double heldMw(int link, double[] from, double[] to) {
        double held = 0;
        for (int m = 0; m < count; m++) {
            held += assets[m].reserveMw(link, from[m], to[m], from[count]);
        }
        return held;
    }

    private void tabulateLosses() {
        largestLossTerm = 0;
        for (int m = 0; losses.isQuadratic() && m < count; m++) {
            for (int n = 0; n < count; n++) {
                lossMatrix[m][n] = losses.b(assets[m].lossIndex, assets[n].lossIndex);
                largestLossTerm = Math.max(largestLossTerm, Math.abs(lossMatrix[m][n]));
            }
        }
    }

    /** The present path stays in the beam whatever its rank, so that a better one can leave it at any step. */
    private int keepPresent(Layer from, int index) {
        double cost = from.cost[index];
        double toGo = reserve.valueFrom[step + 1];
        for (int m = 0; m < count; m++) {
            state[m] = assets[m].present[step];
            cost += assets[m].cost(step, state[m], from.states[index * (count + 1) + m]);
            toGo += assets[m].costToGo(step, state[m], 0);
        }
        state[count] = 0;
        return next.put(state, cost, cost + toGo, index);
    }

    private void expand(Layer from, int index) {
        if (step > 0 && from.rank[index] >= next.threshold) {
            return;
        }
        parent = index;
        System.arraycopy(from.states, index * (count + 1), previous, 0, count + 1);
        double rank = from.cost[index] + reserve.valueFrom[step];
        double span = 0;
        for (int m = 0; m < count; m++) {
            choices[m].list(assets[m], step, previous[m], previous[count], reserve.price[step]);
            rank += choices[m].least;
            span += choices[m].mostChange - choices[m].leastChange;
            work += 2 + choices[m].size;
        }
        workLimit = work + MOST_WORK_PER_STATE;
        leastLater[count] = -SLACK_MW - largestLossTerm * span * span;
        mostLater[count] = -leastLater[count];
        for (int balancer = 0; balancer < count && rank < next.threshold; balancer++) {
            if (choices[balancer].mostChange > choices[balancer].leastChange || balancer == 0) {
                for (int place = count - 1; place >= 0; place--) {
                    int m = place == count - 1 ? balancer : place < balancer ? place : place + 1;
                    order[place] = m;
                    leastLater[place] = leastLater[place + 1] + choices[m].leastChange;
                    mostLater[place] = mostLater[place + 1] + choices[m].mostChange;
                }
                choose(0, 0, from.cost[index], rank);
            }
        }
    }

    /** @param rank a floor under the state's rank: the assets yet to choose count with their first choices */
    private void choose(int place, double surplus, double cost, double rank) {
        int m = order[place];
        Choices own = choices[m];
        double present = assets[m].present[step];
        double delivered = assets[m].delivered[step];
        for (int k = 0; k < own.size && rank + own.excess[k] < next.threshold && work < workLimit; k++) {
            double sum = surplus + delivered * (own.mw[k] - present);
            if (sum + leastLater[place + 1] <= 0 && sum + mostLater[place + 1] >= 0) {
                state[m] = own.mw[k];
                change[m] = own.mw[k] - present;
                work++;
                if (place + 2 == count) {
                    balance(sum, cost + own.cost[k], rank + own.excess[k]);
                } else {
                    choose(place + 1, sum, cost + own.cost[k], rank + own.excess[k]);
                }
            }
        }
    }

    private void balance(double surplus, double cost, double rank) {
        int m = order[count - 1];
        BeamAsset asset = assets[m];
        double delivered = asset.delivered[step];
        double moved = largestLossTerm == 0 ? -surplus / delivered : changeWithLosses(m, delivered, surplus);
        double mw = asset.present[step] + moved;
        if (!(mw >= asset.lowMw - SLACK_MW && mw <= asset.highMw + SLACK_MW)) {
            return;
        }
        // The assets' prices paid for their changes as if losses were linear; this takes back the difference.
        double now = asset.cost(step, mw, previous[m]) + price[step] * (surplus + delivered * moved);
        if (guard.isNeeded) {
            change[m] = moved;
            work += count;
            if (!guard.allows(window.period(step), numbers, change, count)) {
                return;
            }
            // Likewise for what their premiums paid.
            for (int a = 0; a < count; a++) {
                now += premium[a][step] * change[a];
            }
        }
        double total =
                rank - choices[m].least + now + choices[m].outlook(asset, step, mw, previous[m], previous[count]);
        if (total < next.threshold) {
            state[m] = mw;
            state[count] = assets[count - 1].carry(step, state[count - 1], previous[count]);
            total = reserve.required ? rankWithReserve(total, cost + now) : total;
            if (total < next.threshold) {
                next.offer(state, cost + now, total, parent);
            }
            work += 2;
        }
    }

    /** Infinite if the state lacks reserve. Otherwise the rank without the pay for what it holds beyond the need. */
    private double rankWithReserve(double rank, double cost) {
        double surplus = heldMw(step, previous, state) - reserve.neededMw[step];
        boolean last = step + 1 == steps;
        work += count / 2;
        if (surplus < -SLACK_MW || (last && heldMw(steps, state, state) < reserve.neededMw[steps] - SLACK_MW)) {
            return BeamAsset.INFINITE;
        }
        return last ? cost : reserve.price[step] == 0 ? rank : rank + reserve.price[step] * surplus;
    }

    /** Solves surplus + delivered·x = the quadratic part of the change of loss, for asset m's change x. */
    private double changeWithLosses(int m, double delivered, double surplus) {
        change[m] = 0;
        double rest = surplus;
        double slope = delivered;
        for (int a = 0; a < count; a++) {
            double weighted = 0;
            for (int b = 0; b < count; b++) {
                weighted += lossMatrix[a][b] * change[b];
            }
            rest -= change[a] * weighted;
            slope -= a == m ? 2 * weighted : 0;
        }
        return -2 * rest / (slope + Math.copySign(Math.sqrt(slope * slope + 4 * lossMatrix[m][m] * rest), slope));
    }
}
