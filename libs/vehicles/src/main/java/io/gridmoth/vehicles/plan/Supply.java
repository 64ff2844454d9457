package io.gridmoth.vehicles.plan;

import io.gridmoth.model.Forecast;
import io.gridmoth.model.Objective;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.vehicles.DayGrid;
import io.gridmoth.vehicles.FleetSettings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The supply curves that a fleet meets over a horizon: estimated from the inputs, and corrected by a schedule. */
final class Supply {
    /**
     * In spreads of the prices for the fleet's largest power. A price that a ramp has set holds only near the scheduled
     * power, and with less the fleet moves so far that each round costs more than the last.
     */
    private static final double FIRST_DAMPING = 4;

    private static final double DAMPING_GROWTH = 2;

    private final SupplyCurve[] curves;
    private final Objective weights;

    /** The fleet's power in the schedule that corrected the curves. */
    private final double[] scheduledKw;

    /** A rise of the price with the distance from that power, which keeps the fleet where the correction holds. */
    private double dampingPerKw;

    private boolean corrected;

    /** An outlook that does not fit the day's periods is passed over. */
    Supply(@Nullable Outlook outlook, DayGrid day, int ahead) {
        curves = new SupplyCurve[day.periods() + ahead];
        scheduledKw = new double[curves.length];
        weights = outlook == null ? Objective.COST : outlook.objective();
        Arrays.fill(curves, SupplyCurve.UNKNOWN);
        if (outlook == null || outlook.today().periods() != day.periods()) {
            return;
        }
        MeritOrder order = new MeritOrder(outlook.system(), weights);
        Forecast tomorrow = outlook.tomorrow();
        for (int t = 0; t < curves.length; t++) {
            if (t < day.periods()) {
                curves[t] = order.at(outlook.today(), t);
            } else if (tomorrow != null && t - day.periods() < tomorrow.periods()) {
                curves[t] = order.at(tomorrow, t - day.periods());
            } else {
                curves[t] = curves[LookAhead.likePeriod(day, t)];
            }
        }
    }

    SupplyCurve at(int period) {
        return curves[period];
    }

    double[] scheduledKw() {
        return scheduledKw;
    }

    /** Moves each curve through the schedule's price, and its bounds to what the schedule showed to be possible. */
    void correct(Schedule schedule, String fleet, FleetSettings settings) {
        Series fleetMw = schedule.dispatch().fleetMw().getOrDefault(fleet, Series.ZERO);
        Series price = settings.bus() == null
                ? schedule.pricePerMwh()
                : schedule.busPricePerMwh().getOrDefault(settings.bus(), schedule.pricePerMwh());
        for (int t = 0; t < Math.min(curves.length, schedule.periods()); t++) {
            double kw = 1000 * fleetMw.at(t);
            double lackKw = 1000 * schedule.shortfall().powerMw().at(t);
            SupplyCurve curve = curves[t].between(
                    lackKw < 0 ? kw - lackKw : Math.min(kw, curves[t].leastKw()),
                    lackKw > 0 ? kw - lackKw : Math.max(kw - lackKw, curves[t].mostKw()));
            double error = Double.isFinite(price.at(t)) ? curve.errorAt(kw, price.at(t)) : 0;
            corrected |= lackKw != 0 || Math.abs(error) > 1e-4 * Math.abs(price.at(t));
            // The price weighs cost and emission together, so it corrects money only where cost counts alone.
            boolean inMoney = weights.emissionWeight() == 0 && weights.fluctuationWeight() == 0;
            curves[t] = curve.raisedBy(error, inMoney && weights.costWeight() > 0 ? error / weights.costWeight() : 0);
            scheduledKw[t] = kw;
        }
    }

    /** Whether a schedule had prices or a shortfall that the estimate did not foresee. */
    boolean wasCorrected() {
        return corrected;
    }

    /** Takes the scheduled power as all that a period has. */
    void exhaust(int period) {
        curves[period] = curves[period].between(curves[period].leastKw(), scheduledKw[period]);
    }

    /** Makes the fleet more cautious with each regrouping, if the estimate was wrong. */
    void damp(int regroupings) {
        double rangeKw = Arrays.stream(scheduledKw).map(Math::abs).max().orElse(0);
        dampingPerKw = corrected && rangeKw > 0
                ? FIRST_DAMPING * Math.pow(DAMPING_GROWTH, regroupings) * spread(scheduledKw) / rangeKw
                : 0;
    }

    double damping(int period, double kw) {
        return dampingPerKw * (kw - scheduledKw[period]);
    }

    /** The price of wear in the terms of the objective. */
    double wear(FleetSettings settings) {
        return weights.costWeight() * settings.dischargeCostPerMwh();
    }

    /** The mean distance of the prices at these powers from their median. */
    double spread(double[] kw) {
        double[] prices = IntStream.range(0, curves.length)
                .mapToDouble(t -> curves[t].priceAt(kw[t]))
                .sorted()
                .toArray();
        double median = prices[prices.length / 2];
        return Arrays.stream(prices).map(price -> Math.abs(price - median)).sum() / prices.length;
    }

    /** A price for power beyond a curve's bounds that is more than any vehicle could gain by it. */
    double penalty() {
        return 3
                * Arrays.stream(curves)
                        .mapToDouble(curve -> Math.max(Math.abs(curve.lowestPrice()), Math.abs(curve.highestPrice())))
                        .reduce(1, Math::max);
    }

    /** What these powers cost from a period on, in price times kW, as if the curves had no bounds. */
    double cost(double[] kw, int from) {
        return IntStream.range(from, curves.length)
                .mapToDouble(t -> kw[t] * curves[t].meanPrice(kw[t]))
                .sum();
    }

    /** What is added to {@link #cost} for leaving the bounds and the scheduled powers. */
    double surcharge(double[] kw, int from) {
        double penalty = penalty();
        return IntStream.range(from, curves.length)
                .mapToDouble(t -> damping(t, kw[t]) * (kw[t] - scheduledKw[t]) / 2
                        + penalty * Math.max(0, Math.max(kw[t] - curves[t].mostKw(), curves[t].leastKw() - kw[t])))
                .sum();
    }
}
