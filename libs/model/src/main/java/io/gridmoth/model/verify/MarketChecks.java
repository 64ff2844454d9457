package io.gridmoth.model.verify;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Market;
import io.gridmoth.model.Series;
import io.gridmoth.model.verify.Violation.Kind;

/** Holds purchases and sales to their limits, and adds up their cost and emission. */
final class MarketChecks {
    private final DispatchCase problem;
    private final Dispatch dispatch;
    private final Violations violations;
    private double cost;
    private double emission;

    MarketChecks(DispatchCase problem, Dispatch dispatch, Violations violations) {
        this.problem = problem;
        this.dispatch = dispatch;
        this.violations = violations;
    }

    double cost() {
        return cost;
    }

    double emission() {
        return emission;
    }

    void check(Market market) {
        double hours = problem.system().periodHours();
        Series bought = Rows.of(dispatch.marketMw(), market.id());
        Series maxBuy = market.maxBuyMw();
        for (int t = 0; t < problem.periods(); t++) {
            double mw = bought.at(t);
            boolean selling = mw < 0;
            double limitMw = maxBuy == null ? Violations.NO_LIMIT : maxBuy.at(t);
            violations.within(
                    Kind.MARKET,
                    t,
                    market.id(),
                    selling ? "sale" : "purchase",
                    Math.abs(mw),
                    0,
                    selling ? market.maxSellMw().at(t) : limitMw);
            cost += hours * mw * (selling ? market.effectiveSellPricePerMwh() : market.pricePerMwh()).at(t);
            emission += hours * Math.max(0, mw) * market.emissionPerMwh().at(t);
        }
    }
}
