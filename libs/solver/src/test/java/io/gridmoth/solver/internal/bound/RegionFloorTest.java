package io.gridmoth.solver.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.solver.internal.problem.IndexedProblem;
import io.gridmoth.solver.internal.problem.Polygon;
import io.gridmoth.solver.internal.problem.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RegionFloorTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 400);
    private static final int SCAN = 60;

    private record NetCost(Unit unit, double linear, double square, double heatPrice) {
        double at(double power, double heat) {
            return unit.curve.value(power)
                    + unit.chp.value(power, heat)
                    + power * (linear + square * power)
                    - heatPrice * heat;
        }
    }

    @Test
    void aQuadraticsFloorIsItsValueAtAPointOfTheRegionThatNoScannedPointBeats() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            NetCost cost = netCost(random, false);
            Unit unit = cost.unit();
            RegionFloor floor = floor(cost, random.nextDouble(0, 2 * unit.maxMw));

            double rounding = 1e-10 * Math.abs(unit.curve.value(unit.maxMw));
            assertThat(floor.value)
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(scan(cost) + rounding)
                    .isCloseTo(cost.at(floor.powerMw, floor.heatMw), within(rounding));
            assertThat(unit.chp.region().distance(floor.powerMw, floor.heatMw)).isLessThan(1e-9 * unit.maxMw);
            assertThat(floor.powerMw).isBetween(unit.low[0] * (1 - 1e-12), unit.high[0] * (1 + 1e-12));
        }
    }

    @Test
    void anExponentialEmissionIsBoundedFromAnyPointAndCloselyFromTheBest() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            NetCost cost = netCost(random, true);
            Unit unit = cost.unit();
            double scanned = scan(cost);
            double size = Math.abs(unit.curve.value(unit.maxMw));
            double best = Double.NEGATIVE_INFINITY;
            for (int k = -2; k <= 22; k++) {
                best = Math.max(best, floor(cost, unit.minMw + (unit.maxMw - unit.minMw) * k / 20).value);
            }
            assertThat(best).as("seed %d", seed).isBetween(scanned - 0.1 * size, scanned + 1e-10 * size);
        }
    }

    private static RegionFloor floor(NetCost cost, double nearMw) {
        return new RegionFloor(cost.unit(), cost.unit().chp, 0, nearMw, cost.linear(), cost.square(), cost.heatPrice());
    }

    /** The prices level the cost at a point in or near the region. Its curvature has either sign in each direction. */
    private static NetCost netCost(SplittableRandom random, boolean emits) {
        double size = Math.pow(10, random.nextInt(-3, 4));
        List<ChpUnit.Corner> corners = corners(random, size);
        ChpUnit source = new ChpUnit(
                "chp",
                new ChpUnit.Cost(
                        100 * size,
                        20,
                        random.nextDouble(-1, 5) / size,
                        5,
                        random.nextDouble(-1, 5) / size,
                        random.nextDouble(-4, 4) / size),
                corners,
                size * random.nextDouble(0.1, 2),
                size * random.nextDouble(0.1, 2),
                random.nextBoolean()
                        ? null
                        : (corners.get(0).powerMw() + corners.get(1).powerMw()) / 2,
                new EmissionCurve(
                        0, 0, 0, emits ? size * random.nextDouble(-1, 2) : 0, random.nextDouble(-1, 1) / size));
        PowerSystem system =
                PowerSystem.of(List.of()).toBuilder().chpUnits(List.of(source)).build();
        Unit unit = IndexedProblem.of(
                        DispatchCase.of(system, Forecast.ofLoad(size)).withObjective(new Objective(1, 1, 0)))
                .units[0];
        double power = unit.maxMw * random.nextDouble(0.3, 1.1);
        double heat = unit.chp.region().maxHeat * random.nextDouble(0.3, 1.1);
        double square = unit.chp.heatSquared() * random.nextDouble(-0.2, 1);
        double linear = -unit.curve.smoothSlope(power) - unit.chp.powerHeat() * heat - 2 * square * power;
        return new NetCost(unit, linear, square, unit.chp.heatSlope(power, heat));
    }

    /** A star with dents, a rectangle, or a line that slopes or keeps the power or the heat. */
    private static List<ChpUnit.Corner> corners(SplittableRandom random, double size) {
        ChpUnit.Corner origin = new ChpUnit.Corner(size, size);
        ChpUnit.Corner east = new ChpUnit.Corner(3 * size, size);
        ChpUnit.Corner north = new ChpUnit.Corner(size, 2 * size);
        ChpUnit.Corner far = new ChpUnit.Corner(3 * size, 2 * size);
        int kind = random.nextInt(8);
        if (kind < 3) {
            return List.of(origin, List.of(east, north, far).get(kind));
        }
        if (kind == 3) {
            return List.of(origin, north, far, east);
        }
        List<ChpUnit.Corner> star = new ArrayList<>();
        for (int k = 0; k < kind; k++) {
            double angle = 2 * Math.PI * (k + random.nextDouble(0.8)) / kind;
            double radius = random.nextDouble(0.3, 1.5);
            star.add(new ChpUnit.Corner(size * (2 + radius * Math.cos(angle)), size * (2 + radius * Math.sin(angle))));
        }
        return star;
    }

    /** Along each edge, and over a grid of the points that are inside by the parity of the edges above them. */
    private static double scan(NetCost cost) {
        Unit unit = cost.unit();
        Polygon region = unit.chp.region();
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < region.power.length; k++) {
            for (int j = 0; j <= 10 * SCAN; j++) {
                double share = j / (10.0 * SCAN);
                double power = region.power[k] + share * (region.power[region.next(k)] - region.power[k]);
                double heat = region.heat[k] + share * (region.heat[region.next(k)] - region.heat[k]);
                least = power < unit.low[0] || power > unit.high[0] ? least : Math.min(least, cost.at(power, heat));
            }
        }
        for (int i = 0; i <= SCAN; i++) {
            double power = unit.low[0] + (unit.high[0] - unit.low[0]) * i / SCAN;
            for (int j = 0; j <= SCAN; j++) {
                double heat = region.minHeat + (region.maxHeat - region.minHeat) * j / SCAN;
                least = isInside(region, power, heat) ? Math.min(least, cost.at(power, heat)) : least;
            }
        }
        return least;
    }

    private static boolean isInside(Polygon region, double power, double heat) {
        boolean inside = false;
        for (int k = 0; k < region.power.length; k++) {
            int next = region.next(k);
            double share = (power - region.power[k]) / (region.power[next] - region.power[k]);
            inside ^= region.power[k] > power != region.power[next] > power
                    && region.heat[k] + share * (region.heat[next] - region.heat[k]) > heat;
        }
        return inside;
    }
}
