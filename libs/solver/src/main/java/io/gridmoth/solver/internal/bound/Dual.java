package io.gridmoth.solver.internal.bound;

import io.gridmoth.solver.internal.convex.StoreProgram;
import io.gridmoth.solver.internal.lattice.BestPath;
import io.gridmoth.solver.internal.lattice.Lattice;
import io.gridmoth.solver.internal.problem.Coupling;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Plan;
import io.gridmoth.solver.internal.problem.Prices;
import io.gridmoth.solver.internal.problem.Quantity;
import io.gridmoth.solver.internal.problem.Store;
import io.gridmoth.solver.internal.problem.Unit;
import io.gridmoth.solver.internal.problem.Vectors;
import io.gridmoth.solver.internal.work.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian dual function. With a price λ on each row {@code Σ a·x (sense) b} of the couplings, the assets separate:
 *
 * <pre>
 * g(λ) = λ·b + Σ over assets of  min over its own limits of  (cost(x) − λ·a·x)
 * </pre>
 *
 * A feasible plan has {@code λ·(b − Σ a·x) ≤ 0} if each price has the sign that its row allows, so g(λ) is at most that
 * plan's objective, whatever the prices and whether or not the costs are convex. A floor under each minimum keeps that
 * true. The rows' misses {@code b − Σ a·x} at the minima are a slope of g.
 *
 * <p>A squared row costs w·s² for its miss s, which adds {@code min (w·s² − λ·s) = −λ²/4w}.
 *
 * <p>A curved row, as the balance is with losses, is replaced by its tangent at a reference plan P₀, less
 * {@code σ·Σ (P − P₀)²}. That is separable, and {@link Coupling#safeCurvature} picks σ by the sign of λ so that it can only
 * lower g.
 */
public final class Dual {
    private static final int MOST_GROUPS = 8;
    private static final int VALUES_PER_GROUP = 1000;
    /** The evenly spaced outputs that a single answer may take, besides kinks and whole ramps from them. */
    private static final int ANSWER_POINTS = 48;
    /** A ramp's price cancels between two periods but for this share, which counts where the price is huge. */
    private static final double RAMP_ROUNDING = 1e-14;

    private final IndexedProblem problem;
    private final Plan reference;
    private final Workers workers;
    private final int groups;
    private final int periods;
    private final double[] rightSide;
    private final int curvedUnits;
    /** By asset: of its output or its charging, of a CHP unit's heat, and of its reserve. */
    private final Coefficients[] ofOutput;

    private final @Nullable Coefficients[] ofHeat;
    private final @Nullable Coefficients[] ofReserve;

    /**
     * One asset's best answer to some prices.
     *
     * @param floor proved to be at most {@code cost − prices · activity} for every plan of the asset
     * @param cost the answer's share of the objective
     * @param activity its part of each row's left side
     * @param mw its output or its power
     */
    public record Answer(double floor, double cost, double[] activity, double[] mw) {}

    public Dual(IndexedProblem problem, Plan reference, Workers workers) {
        this.problem = problem;
        this.reference = reference;
        this.workers = workers;
        periods = problem.periods;
        groups = Math.max(1, Math.min(MOST_GROUPS, problem.size() / VALUES_PER_GROUP));
        rightSide = new double[problem.rows];
        int curved = 0;
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; k < coupling.rows; k++) {
                rightSide[coupling.first + k] = coupling.rightSide(k, reference);
            }
            curved = Math.max(curved, coupling.curvedUnits());
            // It is worked out on first use, which must not fall to several threads.
            coupling.safeCurvature(1);
        }
        curvedUnits = curved;
        int assets = problem.units.length + problem.stores.length;
        ofOutput = new Coefficients[assets];
        ofHeat = new Coefficients[assets];
        ofReserve = new Coefficients[assets];
        for (int a = 0; a < assets; a++) {
            Unit unit = a < problem.units.length ? problem.units[a] : null;
            ofOutput[a] = new Coefficients(problem, unit == null ? Quantity.CHARGE : unit.quantity(), a, reference);
            if (unit != null && unit.chp != null) {
                ofHeat[a] = new Coefficients(problem, Quantity.HEAT, a, reference);
            }
            if (problem.givesReserve(a)) {
                ofReserve[a] = new Coefficients(problem, Quantity.RESERVE, a, reference);
            }
        }
    }

    /**
     * A proved bound for the units' present states.
     *
     * @param cells into how many cells to cut each ramping unit's range; 0 to rely on the ramps' prices alone
     */
    public double prove(Prices prices, int cells) {
        double[] floors = new double[ofOutput.length];
        int tasks = cells > 0 ? MOST_GROUPS : groups;
        workers.run(tasks, task -> {
            Response response = new Response(prices, new BestPath(periods, new Lattice[0]));
            for (int a = task; a < floors.length; a += tasks) {
                floors[a] = response.floor(a, cells);
            }
        });
        return constant(prices) + problem.startCost + sum(floors);
    }

    /** The part of g that belongs to no asset. It leaves out the costs of starts. */
    public double constant(Prices prices) {
        double[] price = prices.rows();
        double total = problem.fixedCost - problem.startCost + Vectors.dot(price, rightSide, price.length);
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; coupling.sense == Coupling.Sense.SQUARED && k < coupling.rows; k++) {
                total -= price[coupling.first + k] * price[coupling.first + k] / (4 * coupling.weight());
            }
        }
        double[] pricedCurvature = times(curvatures(prices), price);
        for (int i = 0; i < curvedUnits; i++) {
            for (int t = 0; t < periods; t++) {
                total += ofOutput[i].sum(t, pricedCurvature) * reference.output[i][t] * reference.output[i][t];
            }
        }
        return total;
    }

    /** The rows' right sides, as expanded around the reference plan. */
    public double[] rightSide() {
        return rightSide.clone();
    }

    /** Writes what the prices and its rates add to unit i's curve while it is on, as {@code linear·P + square·P²}, reserve aside. */
    public void terms(int i, Prices prices, double[] linear, double[] square) {
        terms(i, prices.rows(), i < curvedUnits ? times(curvatures(prices), prices.rows()) : square, linear, square);
    }

    /**
     * One asset's answer in its present states, without its starts. Curved rows count by their tangents in its activity.
     * A CHP unit's answer may break its ramps, and a fleet's may mix charging and discharging. Safe on any thread.
     */
    public Answer answer(int asset, Prices prices, int cells) {
        boolean isUnit = asset < problem.units.length;
        Lattice[] lattice = isUnit ? new Lattice[] {new Lattice(problem.units[asset], ANSWER_POINTS)} : new Lattice[0];
        Response response = new Response(prices, new BestPath(periods, lattice));
        double floor = response.floor(asset, cells);
        double cost = isUnit ? 0 : problem.stores[asset - problem.units.length].wearOf(response.dischargedMw);
        if (isUnit) {
            Unit unit = problem.units[asset];
            if (unit.chp == null) {
                response.estimate(asset, lattice[0]);
            }
            for (int t = 0; t < periods; t++) {
                cost += unit.value(t, response.outputMw[t])
                        + (unit.chp == null ? 0 : unit.chp.value(response.outputMw[t], response.heatMw[t]));
            }
        }
        double[] activity = new double[problem.rows];
        response.addTo(activity, asset);
        return new Answer(floor, cost, activity, response.outputMw);
    }

    /** Scratch space for {@link #estimate}. */
    BestPath[] paths(Lattice[] lattices) {
        BestPath[] paths = new BestPath[groups];
        for (int g = 0; g < groups; g++) {
            paths[g] = new BestPath(periods, lattices);
        }
        return paths;
    }

    /** The value of g over the lattices, which is fast and nearly the proved one. Writes its slope in each price. */
    double estimate(Prices prices, Lattice[] lattices, BestPath[] paths, double[] slope) {
        double[] values = new double[ofOutput.length];
        double[][] activity = new double[groups][problem.rows];
        workers.run(groups, g -> {
            Response response = new Response(prices, paths[g]);
            for (int a = g; a < values.length; a += groups) {
                values[a] = a < lattices.length && problem.units[a].chp == null && !problem.isShortfall(a)
                        ? response.estimate(a, lattices[a])
                        : response.floor(a, 0);
                response.addTo(activity[g], a);
                for (int t = 0; a < curvedUnits && t < periods; t++) {
                    double away = response.outputMw[t] - reference.output[a][t];
                    ofOutput[a].spread(t, -away * away, response.curvature, activity[g]);
                }
            }
        });
        System.arraycopy(rightSide, 0, slope, 0, slope.length);
        for (double[] part : activity) {
            Vectors.addScaled(slope, -1, part, slope.length);
        }
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; coupling.sense == Coupling.Sense.SQUARED && k < coupling.rows; k++) {
                slope[coupling.first + k] -= coupling.price(prices, k) / (2 * coupling.weight());
            }
        }
        return constant(prices) + problem.startCost + sum(values);
    }

    private void terms(int i, double[] price, double[] pricedCurvature, double[] linear, double[] square) {
        for (int t = 0; t < periods; t++) {
            square[t] = i < curvedUnits ? ofOutput[i].sum(t, pricedCurvature) : 0;
            linear[t] = problem.units[i].rate(t) - ofOutput[i].paid(t, price) - 2 * square[t] * reference.output[i][t];
        }
    }

    /** By row, its σ. */
    private double[] curvatures(Prices prices) {
        double[] curvature = new double[problem.rows];
        for (Coupling coupling : problem.couplings) {
            for (int k = 0; coupling.curvedUnits() > 0 && k < coupling.rows; k++) {
                curvature[coupling.first + k] = coupling.safeCurvature(coupling.price(prices, k));
            }
        }
        return curvature;
    }

    private static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            product[k] = a[k] * b[k];
        }
        return product;
    }

    private static double sum(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }

    /** One thread's answers to some prices, an asset at a time. It keeps the quantities of the last. */
    private final class Response {
        final double[] outputMw = new double[periods];
        final double[] heatMw = new double[periods];
        final double[] dischargedMw = new double[periods];
        final double[] reserveMw = new double[periods];
        final double[] reservePrice;
        final double[] curvature;

        private final Prices prices;
        private final BestPath path;
        private final double[] pricedCurvature;

        Response(Prices prices, BestPath path) {
            this.prices = prices;
            this.path = path;
            reservePrice = path.reservePrice;
            curvature = curvatures(prices);
            pricedCurvature = times(curvature, prices.rows());
        }

        /** Finds the quantities too, for a CHP unit or a fleet. */
        double floor(int asset, int cells) {
            if (problem.isShortfall(asset)) {
                Arrays.fill(outputMw, 0);
                return 0;
            }
            boolean earnsReserve = price(asset);
            if (asset >= problem.units.length) {
                return fleetFloor(asset - problem.units.length, earnsReserve);
            }
            Unit unit = problem.units[asset];
            double floor = periodByPeriod(asset);
            boolean tiedInTime = unit.hasRamps() || (earnsReserve && unit.rampUp < unit.maxMw - unit.minMw);
            return cells > 0 && unit.chp == null && tiedInTime
                    ? Math.max(floor, CellFloor.of(unit, path.linear, path.square, reservePrice, cells))
                    : floor;
        }

        /** Failing its program, the fleet follows the price of power alone, and is paid for all the reserve it offers. */
        private double fleetFloor(int f, boolean earnsReserve) {
            Store store = problem.stores[f];
            double floor = earnsReserve
                    ? StoreProgram.solve(problem, f, path.linear, reservePrice, outputMw, dischargedMw, reserveMw)
                    : Double.NaN;
            if (!Double.isNaN(floor)) {
                return floor;
            }
            floor = StoreFloor.of(store, path.linear, outputMw, dischargedMw);
            if (problem.reserve.rows > 0) {
                System.arraycopy(store.reserveMw(outputMw), 0, reserveMw, 0, periods);
            }
            for (int t = 0; t < periods; t++) {
                floor -= Math.max(0, reservePrice[t]) * store.maxReserveMw[t];
            }
            return floor;
        }

        double estimate(int i, Lattice lattice) {
            price(i);
            double value = path.find(lattice, outputMw);
            for (int t = 0; ofReserve[i] != null && t < periods; t++) {
                reserveMw[t] = problem.units[i].reserveMw(outputMw, t);
            }
            return value;
        }

        void addTo(double[] activity, int asset) {
            ofOutput[asset].addTo(activity, outputMw);
            Coefficients heat = ofHeat[asset];
            if (heat != null) {
                heat.addTo(activity, heatMw);
            }
            Coefficients reserve = ofReserve[asset];
            if (reserve != null) {
                reserve.addTo(activity, reserveMw);
            }
        }

        /** Writes the asset's prices into the path's terms, and returns whether its reserve earns anything. */
        private boolean price(int asset) {
            if (asset < problem.units.length) {
                terms(asset, prices.rows(), pricedCurvature, path.linear, path.square);
            } else {
                for (int t = 0; t < periods; t++) {
                    path.linear[t] = -ofOutput[asset].paid(t, prices.rows());
                }
            }
            Coefficients reserve = ofReserve[asset];
            boolean earns = false;
            for (int t = 0; t < periods; t++) {
                reservePrice[t] = reserve == null ? 0 : reserve.paid(t, prices.rows());
                earns |= reservePrice[t] != 0;
            }
            return earns;
        }

        /**
         * The floor with the unit's ramps priced as well, which leaves one small problem per period. With q for output
         * plus reserve, the reserve earns ρ·(q − P), and a price μ ≤ ρ on {@code q ≤ P₋₁ + rise} leaves (ρ − μ)·q, for
         * which q is as large as the ceiling and the most reserve allow.
         */
        private double periodByPeriod(int i) {
            Unit unit = problem.units[i];
            double[] ramp = prices.ramp()[i];
            Coefficients heat = ofHeat[i];
            double floor = 0;
            for (int t = 0; t < periods; t++) {
                double slope = path.linear[t] - ramp[t] + (t + 1 < periods ? ramp[t + 1] : 0);
                floor += ramp[t] == 0 ? 0 : ramp[t] * (ramp[t] > 0 ? -unit.mostFall(t) : unit.mostRise(t));
                floor -= RAMP_ROUNDING * Math.abs(ramp[t]) * Math.max(unit.maxMw, -unit.minMw);
                outputMw[t] = 0;
                heatMw[t] = 0;
                if (!unit.on[t]) {
                    continue;
                }
                if (unit.chp != null && heat != null) {
                    double heatPrice = heat.paid(t, prices.rows());
                    RegionFloor least = new RegionFloor(
                            unit, unit.chp, t, reference.output[i][t], slope, path.square[t], heatPrice);
                    outputMw[t] = least.powerMw;
                    heatMw[t] = least.heatMw;
                    floor += least.value;
                } else {
                    double onRamp = reserveRampPrice(i, t);
                    slope += reservePrice[t] - reserveRampPrice(i, t + 1);
                    floor += withReserve(unit, t, slope, reservePrice[t] - onRamp);
                    floor -= onRamp == 0 ? 0 : onRamp * unit.rise[t];
                }
            }
            return floor;
        }

        private double reserveRampPrice(int i, int t) {
            return t == periods || problem.units[i].rise[t] == Double.POSITIVE_INFINITY
                    ? 0
                    : Math.max(0, Math.min(reservePrice[t], prices.reserveRamp()[i][t]));
        }

        /** Below the output at which the ceiling takes over from the most reserve, q rises with the output. */
        private double withReserve(Unit unit, int t, double slope, double onTop) {
            double ceiling = unit.reserveCeiling[t];
            double kink = ceiling - unit.maxReserveMw;
            if (onTop == 0 || kink <= unit.low[t]) {
                return CurveFloor.of(unit, t, slope, path.square[t]) - onTop * ceiling;
            }
            double floor = CurveFloor.of(unit, unit.low[t], Math.min(kink, unit.high[t]), slope - onTop, path.square[t])
                    - onTop * unit.maxReserveMw;
            return kink >= unit.high[t]
                    ? floor
                    : Math.min(floor, CurveFloor.of(unit, kink, unit.high[t], slope, path.square[t]) - onTop * ceiling);
        }
    }
}
