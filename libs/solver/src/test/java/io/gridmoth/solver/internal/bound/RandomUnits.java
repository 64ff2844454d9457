package io.gridmoth.solver.internal.bound;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Awkward thermal units of any size. Every limit, ramp, zone and kink is a whole number of steps, of which the range has
 * {@link #STEPS}, so that a scan at a fraction of a step meets them all.
 */
final class RandomUnits {
    static final int STEPS = 24;

    private static final double[] STEP_MW = {1e-4, 1, 1, 3, 1e3};
    private static final double[] PRICE_LEVEL = {1e-3, 1, 1, 1e5};

    private final SplittableRandom random;
    private final double step;
    private final double money;
    private final int first;

    RandomUnits(SplittableRandom random) {
        this.random = random;
        step = STEP_MW[random.nextInt(STEP_MW.length)];
        money = step * PRICE_LEVEL[random.nextInt(PRICE_LEVEL.length)];
        first = random.nextInt(-16, 12);
    }

    /** A case of one unit, with outages and deratings. */
    DispatchCase day(int periods) {
        ThermalUnit unit = ThermalUnit.of("unit", mw(0), mw(STEPS), cost())
                .withRamps(step * random.nextInt(1, 9), step * random.nextInt(1, 9))
                .toBuilder()
                .prohibitedZones(zones())
                .emission(emission())
                .initialMw(random.nextBoolean() ? null : mw(random.nextInt(STEPS + 1)))
                .maxReserveMw(random.nextBoolean() ? Double.POSITIVE_INFINITY : step * random.nextInt(7))
                .build();
        double[] available = new double[periods];
        for (int t = 0; t < periods; t++) {
            int kind = random.nextInt(8);
            available[t] = kind == 0 ? 0 : mw(kind == 1 ? random.nextInt(17, STEPS) : STEPS);
        }
        Forecast forecast = Forecast.ofLoad(new double[periods]).toBuilder()
                .availableMw(Map.of("unit", Series.of(available)))
                .build();
        return DispatchCase.of(PowerSystem.of(List.of(unit)), forecast)
                .withObjective(new Objective(1, random.nextInt(2), 0));
    }

    Unit unit(int periods) {
        return IndexedProblem.of(day(periods)).units[0];
    }

    /** Evenly spaced outputs over the whole range. */
    static double[] scan(Unit unit, int perStep) {
        double[] mw = new double[STEPS * perStep + 1];
        for (int j = 0; j < mw.length; j++) {
            mw[j] = unit.minMw + (unit.maxMw - unit.minMw) * j / (mw.length - 1);
        }
        return mw;
    }

    /** Whether an output is within two limits and outside the zones, but for rounding. */
    static boolean fits(Unit unit, double mw, double lowMw, double highMw) {
        double rounding = 1e-12 * (unit.maxMw - unit.minMw);
        for (int k = 0; k < unit.allowed.length; k += 2) {
            if (mw >= Math.max(lowMw, unit.allowed[k]) - rounding
                    && mw <= Math.min(highMw, unit.allowed[k + 1]) + rounding) {
                return true;
            }
        }
        return false;
    }

    /** The spread of the unit's cost over its range, which sets the scale of a test's tolerances. */
    static double spread(Unit unit) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double mw : scan(unit, 2)) {
            least = Math.min(least, unit.curve.value(mw));
            most = Math.max(most, unit.curve.value(mw));
        }
        return most - least;
    }

    /** A {@code square} of either sign, or none, and a {@code linear} that levels the cost near some output. */
    double[] linearAndSquare(Unit unit) {
        double range = unit.maxMw - unit.minMw;
        double square = random.nextBoolean() ? 0 : random.nextDouble(-1, 3) * spread(unit) / (range * range);
        double near = random.nextDouble(unit.minMw, unit.maxMw);
        double slope = (unit.curve.value(near + range / 50) - unit.curve.value(near - range / 50)) / (range / 25);
        return new double[] {-slope - 2 * square * near, square};
    }

    /** A price of reserve, or none. */
    double reservePrice(Unit unit) {
        return Math.max(0, random.nextDouble(-1, 2)) * spread(unit) / (unit.maxMw - unit.minMw);
    }

    private double mw(int steps) {
        return step * (first + steps);
    }

    private CostCurve cost() {
        if (random.nextInt(3) == 0) {
            List<CostCurve.Point> points = new ArrayList<>(List.of(new CostCurve.Point(mw(0), 50 * money)));
            for (int at = 0; at < STEPS; ) {
                int next = Math.min(STEPS, at + random.nextInt(1, 9));
                double rise = (next - at) * money * random.nextDouble(-10, 40);
                points.add(new CostCurve.Point(
                        mw(next), points.get(points.size() - 1).costPerHour() + rise));
                at = next;
            }
            return new CostCurve.Piecewise(points);
        }
        return new CostCurve.Polynomial(
                50 * money,
                random.nextDouble(-10, 30) * money / step,
                random.nextDouble(-0.3, 1) * money / (step * step),
                random.nextBoolean() ? 0 : random.nextDouble(-0.03, 0.03) * money / (step * step * step),
                random.nextBoolean() ? 0 : random.nextDouble(0, 30) * money,
                Math.PI / (step * random.nextInt(3, 14)));
    }

    private EmissionCurve emission() {
        return new EmissionCurve(0, 0, 0, random.nextDouble(-2, 5) * money, random.nextDouble(-0.15, 0.15) / step);
    }

    /** Two zones may touch, which leaves a single output between them, as one does that begins at the minimum. */
    private List<ThermalUnit.Zone> zones() {
        List<ThermalUnit.Zone> zones = new ArrayList<>();
        int from = random.nextInt(7);
        for (int k = random.nextInt(3); k > 0; k--) {
            int to = from + random.nextInt(1, 5);
            zones.add(new ThermalUnit.Zone(mw(from), mw(to)));
            from = to + 2 * random.nextInt(2);
        }
        return zones;
    }
}
