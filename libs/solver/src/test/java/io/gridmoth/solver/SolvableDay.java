package io.gridmoth.solver;

import io.gridmoth.model.Boiler;
import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Commitment;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Verifier;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A random case that uses the whole model, with demand made to fit a random dispatch, which is therefore feasible. */
final class SolvableDay {
    final DispatchCase problem;
    final Dispatch witness;

    private final SplittableRandom random;
    private final int periods;
    private final double hours;
    private final Map<String, Series> power = new LinkedHashMap<>();
    private final Map<String, Series> heat = new LinkedHashMap<>();
    private final Map<String, Series> fleetMw = new LinkedHashMap<>();
    private final Map<String, Series> available = new LinkedHashMap<>();

    private final Map<String, Series> on = new LinkedHashMap<>();
    private final Map<String, Series> reserve = new LinkedHashMap<>();
    private final boolean committed;

    SolvableDay(long seed) {
        this(seed, false);
    }

    /** @param committed whether some units have a commitment, and start and stop */
    SolvableDay(long seed, boolean committed) {
        this.committed = committed;
        random = new SplittableRandom(seed);
        periods = 1 + random.nextInt(seed % 4 == 0 ? 12 : 4);
        int minutes = new int[] {5, 15, 30, 60, 60}[random.nextInt(5)];
        hours = minutes / 60.0;
        List<ThermalUnit> units = some(1 + random.nextInt(4), this::thermal);
        List<ChpUnit> chp = some(chance(0.3) ? 1 + random.nextInt(2) : 0, this::chp);
        List<Boiler> boilers = some(chance(chp.isEmpty() ? 0.1 : 0.7) ? 1 + random.nextInt(2) : 0, this::boiler);
        List<Renewable> wind = some(chance(0.3) ? 2 : 0, this::renewable);
        List<Fleet> fleets = some(chance(0.4) ? 1 + random.nextInt(2) : 0, this::fleet);
        PowerSystem system = new PowerSystem(
                minutes, ZoneId.of("UTC"), units, chp, boilers, chance(0.4) ? losses(units.size() + chp.size()) : null);
        Series share = chance(0.5) ? Series.ZERO : series(t -> chance(0.3) ? 1 : between(0, 1));
        witness = new Dispatch(power, heat, fleetMw)
                .toBuilder().on(on).reserveMw(reserve).build();
        DispatchCase idle = DispatchCase.of(
                        system, new Forecast(Series.of(new double[periods]), Series.ZERO, wind, available, List.of()))
                .withFleets(fleets);
        Shortfall surplus = Verifier.verify(idle, witness, Shortfall.NONE, 1e-6).mismatch();
        Forecast forecast = new Forecast(
                series(t -> -surplus.powerMw().at(t)),
                series(t -> Math.max(0, -surplus.heatMw().at(t))),
                wind,
                available,
                List.of());
        Series required = series(t -> share.at(t)
                * reserve.values().stream().mapToDouble(mw -> mw.at(t)).sum());
        problem = idle.withForecast(forecast.toBuilder().reserveMw(required).build())
                .withObjective(new Objective(chance(0.9) ? 1 : 0.01, chance(0.3) ? 2 : 0, chance(0.2) ? 0.5 : 0));
    }

    private ThermalUnit thermal(int index) {
        double min = !committed && chance(0.1) ? random.nextDouble(-40, 0) : random.nextDouble(30, 80);
        double max = Math.max(0, chance(0.1) ? min : min + random.nextDouble(20, 200));
        double up = chance(0.3) ? Double.POSITIVE_INFINITY : chance(0.05) ? 0 : random.nextDouble(10, 120);
        Commitment rules = committed && chance(0.7) ? rules(min, max) : null;
        boolean wasOn = rules == null || !Boolean.FALSE.equals(rules.initiallyOn());
        ThermalUnit unit = ThermalUnit.of("U" + index, min, max, cost(min, max)).toBuilder()
                .rampUpMwPerHour(up)
                .rampDownMwPerHour(chance(0.5) ? up : random.nextDouble(10, 120))
                .initialMw(between(min, max))
                .emission(emission())
                .commitment(rules)
                .maxReserveMw(chance(0.6) ? Double.POSITIVE_INFINITY : between(0, 30))
                .build();
        double[] mw = run(unit, wasOn);
        List<ThermalUnit.Zone> zones = new ArrayList<>();
        for (int k = 0; k < 2 && max > min + 15 && chance(0.4); k++) {
            double from = between(min, max - 15);
            if (Arrays.stream(mw).noneMatch(x -> x > from && x < from + 15)) {
                zones.add(new ThermalUnit.Zone(from, from + 15));
            }
        }
        return unit.toBuilder()
                .prohibitedZones(zones)
                .initialMw(wasOn && chance(0.5) ? unit.initialMw() : null)
                .build();
    }

    /** Draws a unit's states, availability and output, and notes them with the most reserve that they leave. */
    private double[] run(ThermalUnit unit, boolean initiallyOn) {
        Commitment rules = unit.commitment();
        double up = hours * unit.rampUpMwPerHour();
        double down = hours * unit.rampDownMwPerHour();
        double[] mw = new double[periods];
        double[] cap = new double[periods];
        double[] top = new double[periods];
        double[] running = new double[periods];
        double at = unit.initialMw();
        boolean wasOn = initiallyOn;
        for (int t = 0; t < periods; t++) {
            boolean out = chance(0.07);
            boolean stays =
                    rules == null || (wasOn && at > Math.min(rules.stopMw(), unit.minMw() + down)) || chance(0.55);
            if (t > 0 && !out && !stays) {
                top[t - 1] = Math.min(top[t - 1], rules.stopMw());
            }
            boolean tied = wasOn || rules == null;
            double most = Math.min(unit.maxMw(), tied ? at + up : Math.min(rules.startMw(), unit.minMw() + up));
            at = between(tied ? Math.max(unit.minMw(), at - down) : unit.minMw(), most);
            cap[t] = out ? 0 : chance(0.92) || at <= 0 ? Math.max(1, unit.maxMw()) : between(at, unit.maxMw());
            wasOn = stays && !out;
            if (wasOn) {
                running[t] = 1;
                mw[t] = at;
                top[t] = Math.min(most, cap[t]);
            }
        }
        power.put(unit.id(), Series.of(mw));
        available.put(unit.id(), Series.of(cap));
        reserve.put(unit.id(), series(t -> Math.max(0, Math.min(unit.maxReserveMw(), top[t] - mw[t]))));
        if (rules != null) {
            on.put(unit.id(), Series.of(running));
        }
        return mw;
    }

    private Commitment rules(double min, double max) {
        return Commitment.FREE.toBuilder()
                .startCosts(List.of(new Commitment.StartCost(0, 100), new Commitment.StartCost(2 * hours, 300)))
                .startMw(chance(0.5) ? Double.POSITIVE_INFINITY : between(min, max))
                .stopMw(chance(0.5) ? Double.POSITIVE_INFINITY : between(min, max))
                .initiallyOn(chance(0.3) ? null : chance(0.5))
                .build();
    }

    /** A fan of triangles around its first corner, which is not convex wherever a radius is short; or a line. */
    private ChpUnit chp(int index) {
        List<ChpUnit.Corner> region = new ArrayList<>(List.of(new ChpUnit.Corner(40, 0)));
        int spokes = 2 + random.nextInt(4);
        for (int k = 0; k < spokes; k++) {
            double radius = random.nextDouble(40, 150);
            double angle = Math.PI / 2 * k / (spokes - 1);
            region.add(
                    new ChpUnit.Corner(40 + Math.rint(radius * Math.cos(angle)), Math.rint(radius * Math.sin(angle))));
        }
        double[] mw = new double[periods];
        double[] heatMw = new double[periods];
        double ramp = 1;
        boolean isLine = chance(0.2);
        double linePower = between(0, 80);
        double lineHeat = between(linePower == 0 ? 10 : 0, 80);
        for (int t = 0; t < periods; t++) {
            int k = 1 + random.nextInt(spokes - 1);
            double along = between(0, 1);
            double out = between(0, 1);
            mw[t] = 40
                    + out
                            * (along * region.get(k).powerMw()
                                    + (1 - along) * region.get(k + 1).powerMw()
                                    - 40);
            heatMw[t] = out
                    * (along * region.get(k).heatMw()
                            + (1 - along) * region.get(k + 1).heatMw());
            if (isLine) {
                mw[t] = 40 + out * linePower;
                heatMw[t] = out * lineHeat;
            }
            ramp = Math.max(ramp, t == 0 ? 0 : Math.abs(mw[t] - mw[t - 1]) / hours);
        }
        if (isLine) {
            region.subList(2, region.size()).clear();
            region.set(1, new ChpUnit.Corner(40 + linePower, lineHeat));
        }
        if (chance(0.5)) {
            Collections.reverse(region);
        }
        power.put("C" + index, Series.of(mw));
        heat.put("C" + index, Series.of(heatMw));
        ChpUnit.Cost cost = new ChpUnit.Cost(
                100, between(10, 40), between(0, 0.04), between(0, 8), between(0, 0.03), between(-0.02, 0.04));
        return new ChpUnit(
                "C" + index, cost, region, ramp, chance(0.5) ? ramp : Double.POSITIVE_INFINITY, null, emission());
    }

    private Boiler boiler(int index) {
        heat.put("H" + index, series(t -> between(5, 90)));
        return new Boiler("H" + index, 5, 90, cost(5, 90), emission());
    }

    private Renewable renewable(int index) {
        Series most = series(t -> between(0, 60));
        power.put("W" + index, series(t -> most.at(t) * between(0.2, 1)));
        return new Renewable("W" + index, most, series(t -> 0.2 * most.at(t)));
    }

    private Fleet fleet(int index) {
        double efficiency = chance(0.4) ? 1 : 0.9;
        Series charge = series(t -> between(0, 12));
        Series discharge = chance(0.3) ? Series.ZERO : series(t -> between(0, 12));
        Series driving = series(t -> hours * between(0, 2));
        Series mw = series(t -> between(-discharge.at(t), charge.at(t)));
        double[] energy = new double[periods];
        for (int t = 0; t < periods; t++) {
            energy[t] = (t == 0 ? 300 : energy[t - 1])
                    + hours * mw.at(t) * (mw.at(t) > 0 ? efficiency : 1 / efficiency)
                    - driving.at(t);
        }
        fleetMw.put("F" + index, mw);
        Series least = chance(0.3) ? null : series(t -> energy[t] - between(0, 10));
        Series offered = chance(0.5) ? Series.ZERO : series(t -> between(0, 20));
        if (!offered.isZero()) {
            reserve.put("F" + index, series(t -> {
                double stored = hours * mw.at(t) * (mw.at(t) > 0 ? efficiency : 1 / efficiency);
                double leastStored = least == null ? Double.NEGATIVE_INFINITY : stored + least.at(t) - energy[t];
                double leastMw = leastStored / hours * (leastStored > 0 ? 1 / efficiency : efficiency);
                return Math.max(0, Math.min(offered.at(t), mw.at(t) - Math.max(leastMw, -discharge.at(t))));
            }));
        }
        return new Fleet(
                        "F" + index,
                        charge,
                        discharge,
                        driving,
                        least,
                        chance(0.3) ? null : series(t -> energy[t] + between(0, 10)),
                        efficiency,
                        efficiency,
                        300,
                        chance(0.5) ? energy[periods - 1] : null)
                .toBuilder().maxReserveMw(offered).build();
    }

    /** Half of these matrices are indefinite. */
    private Losses losses(int size) {
        double coupling = chance(0.5) ? 1e-5 : 1e-4;
        return new Losses(
                some(size, i -> some(size, j -> i == j ? between(4e-5, 1e-4) : between(-coupling, coupling))),
                some(size, i -> between(-0.005, 0.01)),
                between(0, 0.5));
    }

    private CostCurve cost(double min, double max) {
        if (chance(0.3)) {
            int pieces = max > min ? 1 + random.nextInt(4) : 0;
            List<CostCurve.Point> points = new ArrayList<>(List.of(new CostCurve.Point(min, 500)));
            for (int k = 1; k <= pieces; k++) {
                points.add(new CostCurve.Point(
                        k == pieces ? max : min + (max - min) * k / pieces,
                        points.get(k - 1).costPerHour() + (max - min) / pieces * between(-5, 50)));
            }
            return new CostCurve.Piecewise(points);
        }
        return new CostCurve.Polynomial(
                100,
                between(5, 40),
                between(0, 0.05),
                chance(0.2) ? between(-1e-4, 1e-4) : 0,
                chance(0.4) ? between(50, 300) : 0,
                between(0.03, 0.1));
    }

    private EmissionCurve emission() {
        return new EmissionCurve(10, between(-0.5, 1), between(0, 0.02), between(0, 0.6), between(0.005, 0.02));
    }

    /** Often an end of the range, since faults hide on limits. */
    private double between(double low, double high) {
        return chance(0.12) ? low : chance(0.12) ? high : low + (high - low) * random.nextDouble();
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private Series series(IntToDoubleFunction value) {
        return Series.of(IntStream.range(0, periods).mapToDouble(value).toArray());
    }

    private static <T> List<T> some(int count, IntFunction<T> make) {
        return IntStream.range(0, count).mapToObj(make).toList();
    }
}
