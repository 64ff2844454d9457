package io.gridmoth.vehicles.plan;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.CostCurve;
import io.gridmoth.model.EmissionCurve;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Market;
import io.gridmoth.model.Objective;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Estimates a period's supply curve by stacking units, renewables and markets in the order of their prices. It knows no
 * ramps, starts, losses, lines or other fleets; without those, and with straight cost curves, it is exact.
 */
final class MeritOrder {
    /** Stands for a market without a limit, and leaves a double enough digits for one vehicle. */
    private static final double UNLIMITED_MW = 1e6;

    private static final int MOST_STEPS_OF_A_UNIT = 200;
    private static final int STEPS_OF_ALL_UNITS = 2_000;

    /** The output of a plant or a market from one level to another. Only a unit has an id. */
    private record Offer(String unit, double fromMw, double toMw, double price, double cost) {}

    /** An output below which a unit does not go while it is available. */
    private record Minimum(String unit, double mw) {}

    private final Objective weights;
    private final int stepsOfAUnit;
    private final List<Offer> unitOffers = new ArrayList<>();
    private final List<Minimum> minimums = new ArrayList<>();

    MeritOrder(PowerSystem system, Objective weights) {
        this.weights = weights;
        int units = system.thermalUnits().size() + system.chpUnits().size();
        stepsOfAUnit = Math.max(1, Math.min(MOST_STEPS_OF_A_UNIT, STEPS_OF_ALL_UNITS / Math.max(1, units)));
        system.thermalUnits().forEach(this::add);
        system.chpUnits().forEach(this::add);
        unitOffers.sort(Comparator.comparingDouble(Offer::price));
    }

    SupplyCurve at(Forecast forecast, int period) {
        double mw = -forecast.loadMw().at(period);
        List<Offer> offers = new ArrayList<>();
        for (Minimum minimum : minimums) {
            mw += availableMw(forecast, minimum.unit(), period) > 0 ? minimum.mw() : 0;
        }
        for (Offer offer : unitOffers) {
            double available = availableMw(forecast, offer.unit(), period);
            double to = available > 0 ? Math.min(available, offer.toMw()) : offer.fromMw();
            offers.add(new Offer("", offer.fromMw(), to, offer.price(), offer.cost()));
        }
        for (Renewable plant : forecast.renewables()) {
            mw += plant.minMw().at(period);
            offers.add(offer("", plant.minMw().at(period), plant.availableMw().at(period), 0, 0));
        }
        for (Market market : forecast.markets()) {
            Series maxBuy = market.maxBuyMw();
            double sold = Math.min(UNLIMITED_MW, market.maxSellMw().at(period));
            double bought = maxBuy == null ? UNLIMITED_MW : Math.min(UNLIMITED_MW, maxBuy.at(period));
            mw -= sold;
            offers.add(offer("", -sold, 0, market.effectiveSellPricePerMwh().at(period), 0));
            offers.add(offer(
                    "",
                    0,
                    bought,
                    market.pricePerMwh().at(period),
                    market.emissionPerMwh().at(period)));
        }
        offers.removeIf(offer -> offer.toMw() <= offer.fromMw());
        offers.sort(Comparator.comparingDouble(Offer::price));
        return stacked(offers, 1000 * mw);
    }

    private static SupplyCurve stacked(List<Offer> offers, double leastKw) {
        if (offers.isEmpty()) {
            return SupplyCurve.UNKNOWN.between(leastKw, leastKw);
        }
        double[] edgesKw = new double[offers.size()];
        double kw = leastKw;
        for (int i = 0; i < edgesKw.length; i++) {
            kw += 1000 * (offers.get(i).toMw() - offers.get(i).fromMw());
            edgesKw[i] = kw;
        }
        return new SupplyCurve(
                Arrays.copyOf(edgesKw, edgesKw.length - 1),
                offers.stream().mapToDouble(Offer::price).toArray(),
                offers.stream().mapToDouble(Offer::cost).toArray(),
                leastKw,
                kw);
    }

    private void add(ThermalUnit unit) {
        DoubleUnaryOperator cost = mw -> costAt(unit.cost(), mw);
        if (unit.commitment() != null && unit.minMw() >= 0 && unit.maxMw() > 0) {
            // A unit that may be off runs where the price covers its mean cost.
            double full = unit.maxMw();
            unitOffers.add(offer(
                    unit.id(), 0, full, cost.applyAsDouble(full) / full, emissionAt(unit.emission(), full) / full));
            return;
        }
        double[] levels = evenLevels(unit.minMw(), unit.maxMw());
        if (unit.cost() instanceof CostCurve.Piecewise curve) {
            levels = curve.points().stream()
                    .mapToDouble(point -> Math.max(unit.minMw(), Math.min(unit.maxMw(), point.mw())))
                    .toArray();
        } else if (unit.cost() instanceof CostCurve.Polynomial curve
                && curve.quadratic() == 0
                && curve.cubic() == 0
                && weights.emissionWeight() == 0) {
            levels = new double[] {unit.minMw(), unit.maxMw()};
        }
        add(unit.id(), levels, cost, unit.emission());
    }

    private void add(ChpUnit unit) {
        DoubleSummaryStatistics range =
                unit.region().stream().mapToDouble(ChpUnit.Corner::powerMw).summaryStatistics();
        add(
                unit.id(),
                evenLevels(range.getMin(), range.getMax()),
                mw -> mw * (unit.cost().power() + mw * unit.cost().powerSquared()),
                unit.emission());
    }

    private void add(String unit, double[] levels, DoubleUnaryOperator cost, EmissionCurve emission) {
        minimums.add(new Minimum(unit, levels[0]));
        for (int i = 1; i < levels.length; i++) {
            double from = levels[i - 1];
            double to = levels[i];
            if (to > from) {
                unitOffers.add(offer(
                        unit,
                        from,
                        to,
                        (cost.applyAsDouble(to) - cost.applyAsDouble(from)) / (to - from),
                        (emissionAt(emission, to) - emissionAt(emission, from)) / (to - from)));
            }
        }
    }

    private double[] evenLevels(double fromMw, double toMw) {
        double[] levels = new double[stepsOfAUnit + 1];
        Arrays.setAll(levels, i -> fromMw + (toMw - fromMw) * i / stepsOfAUnit);
        return levels;
    }

    private Offer offer(String unit, double fromMw, double toMw, double cost, double emission) {
        return new Offer(unit, fromMw, toMw, weights.costWeight() * cost + weights.emissionWeight() * emission, cost);
    }

    private static double availableMw(Forecast forecast, String unit, int period) {
        Series available = forecast.availableMw().get(unit);
        return available == null ? Double.POSITIVE_INFINITY : available.at(period);
    }

    /** Without the ripple of valve points. */
    private static double costAt(CostCurve cost, double mw) {
        if (cost instanceof CostCurve.Polynomial curve) {
            return curve.constant() + mw * (curve.linear() + mw * (curve.quadratic() + mw * curve.cubic()));
        }
        List<CostCurve.Point> points = ((CostCurve.Piecewise) cost).points();
        for (int i = 1; i < points.size(); i++) {
            CostCurve.Point left = points.get(i - 1);
            CostCurve.Point right = points.get(i);
            if (mw < right.mw()) {
                double share = (mw - left.mw()) / (right.mw() - left.mw());
                return left.costPerHour() + share * (right.costPerHour() - left.costPerHour());
            }
        }
        return points.get(points.size() - 1).costPerHour();
    }

    private static double emissionAt(EmissionCurve curve, double mw) {
        return curve.constant()
                + mw * (curve.linear() + mw * curve.quadratic())
                + (curve.expAmplitude() == 0 ? 0 : curve.expAmplitude() * Math.exp(curve.expRate() * mw));
    }
}
