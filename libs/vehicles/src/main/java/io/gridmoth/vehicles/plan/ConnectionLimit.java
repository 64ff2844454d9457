package io.gridmoth.vehicles.plan;

import io.gridmoth.vehicles.DayGrid;
import java.util.Arrays;
import java.util.List;

/** What a connection lets a fleet draw or give back in each period. */
final class ConnectionLimit {
    private ConnectionLimit() {}

    /**
     * The limit on the mean power, which is never less than what is settled. In a period that has begun, vehicles that
     * were posted late get what the others leave, for the time that is left.
     */
    static double[] of(double connectionKw, List<Stay> stays, DayGrid day, int frozen, int periods) {
        double[] limitKw = new double[periods];
        Arrays.fill(limitKw, connectionKw);
        if (connectionKw == Double.POSITIVE_INFINITY) {
            return limitKw;
        }
        double opens = stays.stream()
                .mapToDouble(stay -> stay.terms.late() ? stay.limits.start() : frozen)
                .min()
                .orElse(frozen);
        double[] settledKw = new double[periods];
        double[] inUseKw = new double[periods];
        for (Stay stay : stays) {
            double arrives = day.position(stay.terms.arrival());
            double leaves = day.position(stay.terms.departure());
            for (int t = stay.first; t < Math.min(periods, stay.limits.firstPeriod()); t++) {
                double presence = Math.min(t + 1, leaves) - Math.max(t, arrives);
                settledKw[t] += stay.kw(t);
                inUseKw[t] += presence > 0 && leaves > opens ? Math.max(0, stay.kw(t)) / presence : 0;
            }
        }
        for (int t = 0; t < periods; t++) {
            double left = Math.max(0, Math.min(1, t + 1 - opens));
            double mostKw = t >= frozen
                    ? connectionKw
                    : Math.min(connectionKw, settledKw[t] + left * Math.max(0, connectionKw - inUseKw[t]));
            limitKw[t] = Math.max(mostKw, Math.abs(settledKw[t]));
        }
        return limitKw;
    }
}
