package io.gridmoth.benchmarks.solver;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Cases that nobody has tuned for. */
final class Variations {
    private static final double SPREAD = 0.03;

    private final SplittableRandom random;

    private Variations(long seed) {
        random = new SplittableRandom(seed);
    }

    /** The case with every cost coefficient of its thermal units, and every period's load, moved by up to 3%. */
    static DispatchCase of(DispatchCase base, long seed) {
        return times(base, 1, seed);
    }

    /** A lossless case's thermal units and load so many times over, varied in the same way. */
    static DispatchCase times(DispatchCase base, int copies, long seed) {
        Variations vary = new Variations(seed);
        PowerSystem system = base.system();
        List<ThermalUnit> units = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            for (ThermalUnit unit : system.thermalUnits()) {
                units.add(unit.toBuilder()
                        .id(copy == 0 ? unit.id() : unit.id() + "-" + copy)
                        .cost(vary.cost(unit.cost()))
                        .build());
            }
        }
        Forecast day = base.forecast();
        double level = vary.factor();
        // Most of the change is common to all periods, so that the ramps can still follow the load.
        double[] load = Arrays.stream(day.loadMw().toArray(day.periods()))
                .map(mw -> copies * mw * (0.75 * level + 0.25 * vary.factor()))
                .toArray();
        return base.withSystem(system.toBuilder().thermalUnits(units).build())
                .withForecast(day.withoutScenarios().toBuilder()
                        .loadMw(Series.of(load))
                        .build());
    }

    private CostCurve cost(CostCurve curve) {
        if (curve instanceof CostCurve.Polynomial c) {
            return new CostCurve.Polynomial(
                    c.constant() * factor(),
                    c.linear() * factor(),
                    c.quadratic() * factor(),
                    c.cubic() * factor(),
                    c.valveAmplitude() * factor(),
                    c.valveFrequency() * factor());
        }
        double factor = factor();
        return new CostCurve.Piecewise(((CostCurve.Piecewise) curve)
                .points().stream()
                        .map(point -> new CostCurve.Point(point.mw(), factor * point.costPerHour()))
                        .toList());
    }

    private double factor() {
        return 1 + random.nextDouble(-SPREAD, SPREAD);
    }
}
