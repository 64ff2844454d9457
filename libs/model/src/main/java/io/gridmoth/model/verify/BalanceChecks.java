package io.gridmoth.model.verify;

import io.gridmoth.model.ChpUnit;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Forecast;
import io.gridmoth.model.Losses;
import io.gridmoth.model.Message;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.ThermalUnit;
import io.gridmoth.model.verify.Violation.Kind;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The sums over all assets in each period: losses, the balances of power, heat and reserve, and the fluctuation. */
final class BalanceChecks {
    private final DispatchCase problem;
    private final Forecast forecast;
    private final Dispatch dispatch;
    private final Violations violations;
    private final int periods;

    BalanceChecks(DispatchCase problem, Dispatch dispatch, Violations violations) {
        this.problem = problem;
        this.forecast = problem.forecast();
        this.dispatch = dispatch;
        this.violations = violations;
        this.periods = problem.periods();
    }

    Series lossMw() {
        double[] loss = new double[periods];
        Losses losses = problem.system().losses();
        if (losses != null) {
            List<Series> rows = Stream.concat(
                            problem.system().thermalUnits().stream().map(ThermalUnit::id),
                            problem.system().chpUnits().stream().map(ChpUnit::id))
                    .map(id -> Rows.of(dispatch.powerMw(), id))
                    .toList();
            Arrays.setAll(
                    loss,
                    t -> Rates.lossMw(
                            losses, rows.stream().mapToDouble(row -> row.at(t)).toArray()));
        }
        return Series.of(loss);
    }

    /** Returns the whole mismatch, of which the part that is not declared is a violation. */
    Shortfall check(Series lossMw, Shortfall declared) {
        double[] power = new double[periods];
        double[] heat = new double[periods];
        double[] reserve = new double[periods];
        for (int t = 0; t < periods; t++) {
            power[t] = forecast.loadMw().at(t)
                    + lossMw.at(t)
                    + Rows.sum(dispatch.fleetMw(), t)
                    - Rows.sum(dispatch.powerMw(), t)
                    - Rows.sum(dispatch.marketMw(), t);
            heat[t] = forecast.heatMw().at(t) - Rows.sum(dispatch.heatMw(), t);
            double lackingMw = forecast.reserveMw().at(t) - Rows.sum(dispatch.reserveMw(), t);
            reserve[t] = Math.max(0, lackingMw);
            balance("power", t, power[t] - declared.powerMw().at(t));
            balance("heat", t, heat[t] - declared.heatMw().at(t));
            balance("reserve", t, Math.max(0, lackingMw - declared.reserveMw().at(t)));
        }
        Set<String> buses = new LinkedHashSet<>(dispatch.busShortfallMw().keySet());
        buses.addAll(declared.busMw().keySet());
        for (String bus : buses) {
            Series actual = Rows.of(dispatch.busShortfallMw(), bus);
            for (int t = 0; t < periods; t++) {
                balance(
                        "bus " + bus,
                        t,
                        actual.at(t) - Rows.of(declared.busMw(), bus).at(t));
            }
        }
        boolean required = !forecast.reserveMw().equals(Series.ZERO);
        return new Shortfall(
                Series.of(power),
                Series.of(heat),
                required ? Series.of(reserve) : Series.ZERO,
                dispatch.busShortfallMw());
    }

    double fluctuation() {
        double total = 0;
        for (int t = 1; t < periods; t++) {
            double step = residualMw(t) - residualMw(t - 1);
            total += step * step;
        }
        return total;
    }

    private double residualMw(int period) {
        double mw = forecast.loadMw().at(period) + Rows.sum(dispatch.fleetMw(), period);
        for (Renewable plant : forecast.renewables()) {
            mw -= plant.availableMw().at(period);
        }
        return mw;
    }

    private void balance(String name, int period, double missingMw) {
        double excess = Math.abs(missingMw);
        if (violations.isBeyondTolerance(excess)) {
            Message text =
                    Message.of("the {} balance is {} {}", name, Message.mw(excess), missingMw > 0 ? "short" : "over");
            violations.add(Kind.BALANCE, period, name, excess, text);
        }
    }
}
