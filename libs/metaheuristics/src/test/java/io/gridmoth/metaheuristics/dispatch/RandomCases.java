package io.gridmoth.metaheuristics.dispatch;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small seeded cases that use every part of the model. Their demand can often, but not always, be met. */
final class RandomCases {
    private static final int PERIODS = 6;

    private final SplittableRandom random;

    RandomCases(long seed) {
        random = new SplittableRandom(seed);
    }

    DispatchCase next() {
        List<ThermalUnit> units =
                IntStream.range(0, random.nextInt(2, 6)).mapToObj(this::thermal).toList();
        List<ChpUnit> chp =
                IntStream.range(0, random.nextInt(3)).mapToObj(this::chp).toList();
        List<Boiler> boilers = chp.isEmpty()
                ? List.of()
                : List.of(new Boiler("B", 5, 150, new CostCurve.Polynomial(9, 4, 0.01, 0, 5, 0.1), emission()));
        Map<String, Series> available = new HashMap<>();
        for (String id : List.of("G0", "C1", "B")) {
            if (random.nextBoolean() && (id.equals("G0") || chp.size() == 2)) {
                available.put(id, series(() -> List.of(0.0, 70.0, 500.0, 500.0).get(random.nextInt(4))));
            }
        }
        int generators = units.size() + chp.size();
        int minutes = List.of(15, 30, 60).get(random.nextInt(3));
        Forecast forecast = new Forecast(
                series(() -> generators * random.nextDouble(65, 85)),
                chp.isEmpty() ? Series.ZERO : series(() -> random.nextDouble(60, 120)),
                IntStream.range(0, random.nextInt(3))
                        .mapToObj(
                                k -> new Renewable("W" + k, series(() -> random.nextDouble(2, 40)), Series.constant(k)))
                        .toList(),
                available,
                List.of());
        return DispatchCase.of(
                        new PowerSystem(minutes, ZoneId.of("UTC"), units, chp, boilers, losses(generators)), forecast)
                .withFleets(IntStream.range(0, random.nextInt(3))
                        .mapToObj(k -> fleet(k, minutes / 60.0))
                        .toList())
                .withObjective(new Objective(1, random.nextInt(2), 0.1 * random.nextInt(2)));
    }

    private ThermalUnit thermal(int index) {
        CostCurve cost = random.nextInt(3) == 0
                ? new CostCurve.Piecewise(List.of(
                        new CostCurve.Point(20, 300), new CostCurve.Point(90, 1500), new CostCurve.Point(160, 1900)))
                : new CostCurve.Polynomial(50, random.nextDouble(5, 20), 0.01, 1e-5, 90, random.nextDouble(0.03, 0.1));
        List<ThermalUnit.Zone> zones = random.nextInt(3) == 0
                ? List.of(new ThermalUnit.Zone(100, 110), new ThermalUnit.Zone(50, 58))
                : List.of();
        double minMw = cost instanceof CostCurve.Polynomial && random.nextInt(4) == 0 ? -30 : 20;
        return new ThermalUnit("G" + index, minMw, 160, cost, ramp(), ramp(), initialMw(), emission(), zones);
    }

    /** A star around a centre is a simple polygon, and is rarely convex. Some regions are lines. */
    private ChpUnit chp(int index) {
        int corners = random.nextInt(4, 9);
        List<ChpUnit.Corner> region = new ArrayList<>();
        for (int k = 0; k < corners; k++) {
            double radius = random.nextInt(2, 7) * 10;
            double angle = 2 * Math.PI * k / corners;
            region.add(new ChpUnit.Corner(
                    Math.rint(70 + radius * Math.cos(angle)), Math.rint(40 + 0.6 * radius * Math.sin(angle))));
        }
        if (random.nextInt(3) == 0) {
            region = List.of(
                    new ChpUnit.Corner(40, 30),
                    List.of(
                                    new ChpUnit.Corner(120, 70),
                                    new ChpUnit.Corner(120, 10),
                                    new ChpUnit.Corner(40, 70),
                                    new ChpUnit.Corner(120, 30))
                            .get(random.nextInt(4)));
        }
        return new ChpUnit(
                "C" + index,
                new ChpUnit.Cost(200, 14, 0.03, 4, 0.03, 0.03),
                region,
                ramp(),
                ramp(),
                initialMw(),
                emission());
    }

    /** Its limits lie around the energy of a random plan, so that it can keep them. */
    private Fleet fleet(int index, double hours) {
        double[] least = new double[PERIODS];
        double[] most = new double[PERIODS];
        double energy = 50;
        for (int t = 0; t < PERIODS; t++) {
            double mw = random.nextDouble(-8, 12);
            energy += hours * (mw > 0 ? 0.9 * mw : mw / 0.8) - 1;
            least[t] = energy - 4 * random.nextInt(3);
            most[t] = energy + 4 * random.nextInt(3);
        }
        boolean limited = random.nextBoolean();
        return new Fleet(
                "F" + index,
                Series.constant(12),
                Series.constant(8),
                Series.constant(1),
                limited ? Series.of(least) : null,
                limited ? Series.of(most) : null,
                0.9,
                0.8,
                50,
                random.nextBoolean() ? energy : null);
    }

    private Losses losses(int size) {
        List<List<Double>> b =
                Stream.generate(() -> numbers(size, -2e-5, 6e-5)).limit(size).toList();
        return switch (random.nextInt(4)) {
            case 0 -> null;
            case 1 -> new Losses(List.of(), numbers(size, 0, 0.03), 0.5);
            case 2 -> new Losses(b, List.of(), 0);
            default -> new Losses(b, numbers(size, -0.01, 0.01), 0.5);
        };
    }

    private List<Double> numbers(int size, double low, double high) {
        return random.doubles(size, low, high).boxed().toList();
    }

    private double ramp() {
        return random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(20, 200);
    }

    private Double initialMw() {
        return Arrays.asList(null, 0.0, 52.0, 75.0, 95.0, 107.0, 400.0).get(random.nextInt(7));
    }

    private EmissionCurve emission() {
        return random.nextBoolean() ? EmissionCurve.NONE : new EmissionCurve(40, -0.5, 0.01, 0.5, 0.02);
    }

    private Series series(Supplier<Double> value) {
        return Series.of(DoubleStream.generate(value::get).limit(PERIODS).toArray());
    }
}
