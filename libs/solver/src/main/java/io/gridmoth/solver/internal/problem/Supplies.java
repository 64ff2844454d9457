package io.gridmoth.solver.internal.problem;

import io.gridmoth.model.CostCurve;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.InvalidInputException;
import io.gridmoth.model.Link;
import io.gridmoth.model.Market;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.solver.internal.network.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a case's renewables, markets and links, and its buses' shortfalls, into {@link Unit}s. */
final class Supplies {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final Curve FREE = new Curve(CostCurve.quadratic(0, 0, 0), 0, EmissionCurve.NONE, 0, 0, 1);
    /** A market without a limit gets one at this many times what it could be asked for, which never binds. */
    private static final double BEYOND_NEED = 2;

    /** Likewise a link, which may also drive power round a loop. A vast range would cost its flow its precision. */
    private static final double BEYOND_ANY_FLOW = 100;

    /** Each takes some kilobytes in a convex model. */
    private static final int MOST_SHORT_BUS_PERIODS = 300_000;

    private final DispatchCase source;
    private final Scaling scale;
    private final @Nullable Grid grid;
    private final int periods;

    Supplies(DispatchCase source, Scaling scale, @Nullable Grid grid) {
        this.source = source;
        this.scale = scale;
        this.grid = grid;
        periods = source.periods();
    }

    static int busOf(@Nullable Grid grid, @Nullable String id) {
        return grid == null ? 0 : grid.bus(id);
    }

    List<Unit> renewables() {
        Map<Integer, double[][]> byBus = new LinkedHashMap<>();
        for (Renewable plant : source.forecast().renewables()) {
            int bus = busOf(grid, plant.bus());
            double[][] range = byBus.getOrDefault(bus, new double[2][periods]);
            byBus.put(bus, range);
            Vectors.addScaled(range[0], 1, scale.mw(plant.minMw(), periods), periods);
            Vectors.addScaled(range[1], 1, scale.mw(plant.availableMw(), periods), periods);
        }
        List<Unit> units = new ArrayList<>();
        for (Map.Entry<Integer, double[][]> atBus : byBus.entrySet()) {
            double[][] range = atBus.getValue();
            units.add(unit("renewables", new Unit.Place(Role.RENEWABLES, atBus.getKey()), null, range[0], range[1]));
        }
        return units;
    }

    /** A purchase for each market, and a sale for each that allows one. A sale never earns more, so doing both gains nothing. */
    List<Unit> markets(List<Unit> plants) {
        List<Unit> units = new ArrayList<>();
        double[] ownMw = source.forecast().markets().isEmpty() ? new double[0] : mostOwnMw(plants);
        for (Market market : source.forecast().markets()) {
            double[] buyMw = new double[periods];
            double[] sellMw = new double[periods];
            for (int t = 0; t < periods; t++) {
                double forOthersMw = ownMw[t];
                double fromOthersMw = ownMw[t];
                for (Market other : source.forecast().markets()) {
                    boolean same = other.id().equals(market.id());
                    forOthersMw += same ? 0 : scale.power() * other.maxSellMw().at(t);
                    fromOthersMw += same ? 0 : maxBuyMw(other, t);
                }
                buyMw[t] = Math.min(maxBuyMw(market, t), BEYOND_NEED * forOthersMw + 1);
                sellMw[t] = -Math.min(scale.power() * market.maxSellMw().at(t), BEYOND_NEED * fromOthersMw + 1);
            }
            int bus = busOf(grid, market.bus());
            Unit.Rates buying = rates(market.pricePerMwh(), market.emissionPerMwh());
            units.add(unit(market.id(), new Unit.Place(Role.PURCHASE, bus), buying, new double[periods], buyMw));
            if (!market.maxSellMw().isZero()) {
                Unit.Rates selling = rates(market.effectiveSellPricePerMwh(), Series.ZERO);
                units.add(unit(market.id(), new Unit.Place(Role.SALE, bus), selling, sellMw, new double[periods]));
            }
        }
        return units;
    }

    List<Unit> links(List<Unit> others) {
        List<Unit> units = new ArrayList<>();
        double[] ownMw = grid == null || grid.network.links().isEmpty() ? new double[0] : mostOwnMw(others);
        for (Link link : grid == null ? List.<Link>of() : grid.network.links()) {
            Series available = source.forecast().availableMw().getOrDefault(link.id(), Series.constant(UNLIMITED));
            double[] low = new double[periods];
            double[] high = new double[periods];
            for (int t = 0; t < periods; t++) {
                double least = scale.power() * Doubles.clamp(link.minMw(), -available.at(t), available.at(t));
                double most = scale.power() * Doubles.clamp(link.maxMw(), -available.at(t), available.at(t));
                low[t] = Doubles.clamp(-BEYOND_ANY_FLOW * (ownMw[t] + 1), least, most);
                high[t] = Doubles.clamp(BEYOND_ANY_FLOW * (ownMw[t] + 1), least, most);
            }
            Unit.Place place = new Unit.Place(Role.LINK, busOf(grid, link.to()), busOf(grid, link.from()));
            units.add(unit(link.id(), place, null, low, high));
        }
        return units;
    }

    /** At each bus, a unit for as much as could be taken there, and one for as much as could be given. */
    static List<Unit> shortfalls(Grid grid, Unit[] units, Store[] stores, int periods) {
        if ((long) grid.buses * periods > MOST_SHORT_BUS_PERIODS) {
            throw new InvalidInputException(
                    "forecast.loadMw",
                    "The network cannot meet its demand. To say where, its buses times its periods must be at most "
                            + MOST_SHORT_BUS_PERIODS + ", and they are " + (long) grid.buses * periods
                            + ". Solve fewer or longer periods.");
        }
        double[][] takenMw = new double[grid.buses][periods];
        double[][] givenMw = new double[grid.buses][periods];
        for (int t = 0; t < periods; t++) {
            for (int b = 0; b < grid.buses; b++) {
                takenMw[b][t] = grid.loadMw(b, t, 1);
                givenMw[b][t] = -grid.loadMw(b, t, -1);
            }
            for (Unit unit : units) {
                if (unit.role != Role.LINK && !unit.makesHeatOnly) {
                    takenMw[unit.bus][t] += Math.max(0, -unit.limits.floorMw()[t]);
                    givenMw[unit.bus][t] -=
                            Math.max(0, Math.min(unit.maxMw, unit.limits.capMw()[t]));
                }
            }
            for (Store store : stores) {
                takenMw[store.bus][t] += store.maxChargeMw[t];
                givenMw[store.bus][t] -= store.maxDischargeMw[t];
            }
        }
        List<Unit> shortfalls = new ArrayList<>();
        double[] none = new double[periods];
        for (int b = 0; b < grid.buses; b++) {
            String id = grid.network.buses().get(b).id();
            shortfalls.add(unit(id, new Unit.Place(Role.UNSERVED, b), null, none, takenMw[b]));
            shortfalls.add(unit(id, new Unit.Place(Role.SURPLUS, b), null, givenMw[b], none));
        }
        shortfalls.removeIf(unit -> unit.minMw == unit.maxMw);
        return shortfalls;
    }

    /** A supply that has no choice but a path. */
    static Unit fixed(Unit unit, double[] mw) {
        return unit(unit.id, new Unit.Place(unit.role, unit.bus), null, mw.clone(), mw.clone());
    }

    /** By period, more than the system itself can take or give. */
    private double[] mostOwnMw(List<Unit> plants) {
        double[] mw = scale.mw(source.forecast().loadMw(), periods);
        for (int t = 0; t < periods; t++) {
            mw[t] = Math.abs(mw[t]);
            for (int b = 0; grid != null && b < grid.buses; b++) {
                mw[t] += Math.abs(grid.loadMw(t)[b]);
            }
            for (Unit unit : plants) {
                mw[t] += Math.max(unit.maxMw, -unit.minMw);
            }
            for (Fleet fleet : source.fleets()) {
                mw[t] += scale.power()
                        * (fleet.maxChargeMw().at(t) + fleet.maxDischargeMw().at(t));
            }
        }
        return mw;
    }

    private double maxBuyMw(Market market, int t) {
        Series limit = market.maxBuyMw();
        return limit == null ? UNLIMITED : scale.power() * limit.at(t);
    }

    private Unit.Rates rates(Series pricePerMwh, Series emissionPerMwh) {
        double hours = source.system().periodHours();
        Objective weights = source.objective();
        double[] slope = new double[periods];
        double[] emission = new double[periods];
        for (int t = 0; t < periods; t++) {
            double weighted =
                    weights.costWeight() * pricePerMwh.at(t) + weights.emissionWeight() * emissionPerMwh.at(t);
            slope[t] = hours * weighted * scale.money() / scale.power();
            emission[t] = hours * emissionPerMwh.at(t);
        }
        return new Unit.Rates(slope, emission);
    }

    private static Unit unit(String id, Unit.Place place, Unit.@Nullable Rates rates, double[] low, double[] high) {
        double[] range = {0, 0};
        for (int t = 0; t < low.length; t++) {
            range[0] = Math.min(range[0], low[t]);
            range[1] = Math.max(range[1], high[t]);
        }
        boolean[] on = new boolean[low.length];
        Arrays.fill(on, true);
        double[] noRamp = new double[low.length];
        Arrays.fill(noRamp, UNLIMITED);
        return new Unit(
                new Unit.Design(id, false, FREE, FREE, null, range, UNLIMITED, UNLIMITED, place, rates),
                new UnitLimits(low, high, noRamp, noRamp, Double.NaN, 0, null),
                on);
    }
}
