package io.gridmoth.vehicles.plan;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.PowerSystem;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.ThermalUnit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A schedule's prices, and an estimate of how they rise if a fleet draws more than it did in that schedule. */
public final class ChargingPrices {
    /** How far above the dearest period a shortfall is priced: enough to pay for a battery's losses. */
    private static final double SHORTFALL_MARKUP = 1;

    private final double[] perMwh;
    private final double[] fleetKw;
    private final double risePerKw;

    private ChargingPrices(double[] perMwh, double[] fleetKw, double risePerKw) {
        this.perMwh = perMwh;
        this.fleetKw = fleetKw;
        this.risePerKw = risePerKw;
    }

    /** The rise is read off the day itself, as the range of its prices over the range of its units' output. */
    public static ChargingPrices of(PowerSystem system, Schedule schedule, String fleet) {
        int periods = schedule.periods();
        Map<String, Series> powerMw = schedule.dispatch().powerMw();
        List<Series> units = Stream.concat(
                        system.thermalUnits().stream().map(ThermalUnit::id),
                        system.chpUnits().stream().map(ChpUnit::id))
                .map(id -> powerMw.getOrDefault(id, Series.ZERO))
                .toList();
        double[] price = schedule.pricePerMwh().toArray(periods);
        DoubleSummaryStatistics prices =
                Arrays.stream(price).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics output = IntStream.range(0, periods)
                .mapToDouble(t -> units.stream().mapToDouble(row -> row.at(t)).sum())
                .summaryStatistics();
        double low = prices.getCount() == 0 ? 1 : prices.getMin();
        double high = prices.getCount() == 0 ? 1 : prices.getMax();
        double level = Math.max(1e-6, Math.max(Math.abs(low), Math.abs(high)));
        double mostMw = Math.max(1e-3, output.getMax());
        // The small terms keep the estimate finite and positive on a day that the fleet has made flat.
        double risePerMw = (high - low + 0.01 * level) / (output.getMax() - output.getMin() + 0.01 * mostMw);
        for (int t = 0; t < periods; t++) {
            double lack = schedule.shortfall().powerMw().at(t);
            if (lack != 0) {
                price[t] = risePerMw * lack + (lack > 0 ? high + SHORTFALL_MARKUP * level : Math.min(0, low));
            } else if (!Double.isFinite(price[t])) {
                price[t] = (low + high) / 2;
            }
        }
        Series fleetMw = schedule.dispatch().fleetMw().getOrDefault(fleet, Series.ZERO);
        double[] fleetKw =
                Arrays.stream(fleetMw.toArray(periods)).map(mw -> 1000 * mw).toArray();
        return new ChargingPrices(price, fleetKw, risePerMw / 1000);
    }

    /** Prices that favour no period, under which vehicles spread their charging out. */
    static ChargingPrices level(int periods) {
        double[] price = new double[periods];
        Arrays.fill(price, 1);
        return new ChargingPrices(price, new double[periods], 1e-12);
    }

    ChargingPrices steeper(double factor) {
        return new ChargingPrices(perMwh, fleetKw, risePerKw * factor);
    }

    double at(int period, double kw) {
        return perMwh[period] + risePerKw * (kw - fleetKw[period]);
    }

    /** What drawing these powers would save against the schedule, in price times kW, from a period on. */
    double savingOf(double[] kw, int from) {
        double saving = 0;
        for (int t = from; t < kw.length; t++) {
            saving += (fleetKw[t] - kw[t]) * (perMwh[t] + at(t, kw[t])) / 2;
        }
        return saving;
    }
}
