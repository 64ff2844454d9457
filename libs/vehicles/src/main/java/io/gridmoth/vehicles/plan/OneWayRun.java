package io.gridmoth.vehicles.plan;

import java.util.List;

/**
 * Whole periods in which a vehicle's profile goes one way only. Any powers between 0 and {@code fullKw} with the
 * same sum may replace it there: the battery then moves steadily between the same two charges, so
 * it keeps its limits, and loses the same energy.
 *
 * @param stay the vehicle's index
 * @param fullKw negative for a run of discharge
 */
record OneWayRun(int stay, int from, int to, double fullKw) {
    /** Adds a stay's runs. Idle periods between charge and discharge are halved between them. */
    static void collect(int index, Stay stay, List<OneWayRun> runs) {
        StayLimits limits = stay.limits;
        int from = limits.firstFreePeriod();
        int end = (int) limits.end();
        double direction = 0;
        int lastActive = from;
        for (int t = from; t < end; t++) {
            double sign = Math.abs(stay.kw(t)) < Stay.NEGLIGIBLE_KW ? 0 : Math.signum(stay.kw(t));
            if (sign * direction < 0) {
                int border = (lastActive + t + 1) / 2;
                add(index, limits, from, border, direction, runs);
                from = border;
            }
            if (sign != 0) {
                direction = sign;
                lastActive = t;
            }
        }
        add(index, limits, from, end, direction, runs);
    }

    private static void add(int index, StayLimits limits, int from, int to, double direction, List<OneWayRun> runs) {
        if (to - from >= 2 && direction != 0) {
            runs.add(new OneWayRun(index, from, to, direction > 0 ? limits.chargeKw() : -limits.dischargeKw()));
        }
    }
}
