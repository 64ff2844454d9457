package io.gridmoth.solver.internal.commitment;

import io.gridmoth.solver.internal.bound.Coefficients;

/**
 * One period of a market, a link, a bus's renewables or its shortfall. The master mixes its two ends as it does an asset's
 * plans, so it needs no more than two columns.
 *
 * @param unit the problem's index
 */
record SupplyPeriod(int unit, int period, double lowMw, double highMw, double costPerMw, Coefficients ofOutput) {
    /** The cost of one MW, less what the rows' prices pay for it. */
    double netCost(double[] prices) {
        return costPerMw - ofOutput.paid(period, prices);
    }
}
