package io.gridmoth.vehicles.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Moves vehicles' charging between periods until their total keeps a bound, without changing what any of them gains.
 *
 * <p>This is the push-relabel method for a maximum flow, on a graph of the periods: one period leads to another if some
 * vehicle can draw less in the first and more in the second. A period's label is its distance from one with room. For
 * vehicles that only charge, the excess that is left is the least possible.
 */
final class LoadShifter {
    static final double TOLERANCE_KW = 1e-6;

    private static final int NO_WAY = Integer.MAX_VALUE;

    /** With losses a flow need not end, so the rounds are bounded. */
    private static final int MOST_ROUNDS = 2_000;

    private static final int MOST_ROUNDS_WITH_DISCHARGE = 100;

    private final List<Stay> stays;
    private final double[] totalKw;
    private final double[] boundKw;
    private final int[] label;
    private final double[] roomAboveKwh;
    private final double[] roomBelowKwh;
    private final boolean[] open;
    private double[] price;
    private int sign = 1;
    private boolean discharge;

    /** The total counts these stays and any others, and is kept up to date. */
    LoadShifter(List<Stay> stays, double[] totalKw, double[] boundKw) {
        this.stays = stays;
        this.totalKw = totalKw;
        this.boundKw = boundKw;
        label = new int[totalKw.length];
        roomAboveKwh = new double[totalKw.length];
        roomBelowKwh = new double[totalKw.length];
        price = new double[totalKw.length];
        open = new boolean[totalKw.length];
        Arrays.fill(open, true);
    }

    /** Leaves the other periods as they are. */
    LoadShifter within(boolean[] periods) {
        System.arraycopy(periods, 0, open, 0, open.length);
        return this;
    }

    /** Lets vehicles give back more than they do. */
    LoadShifter withDischarge() {
        discharge = true;
        return this;
    }

    /** Makes the bound one on the least total. */
    LoadShifter fromBelow() {
        sign = -1;
        return this;
    }

    /** Of the periods that are equally near to room, prefers the cheapest, and then the earliest. */
    LoadShifter preferring(double[] prices) {
        price = prices;
        return this;
    }

    /** Shifts, and tells whether the total then keeps the bound. */
    boolean shift() {
        for (int round = 0; IntStream.range(0, open.length).anyMatch(this::hasExcess); round++) {
            relabel();
            if (round == (discharge ? MOST_ROUNDS_WITH_DISCHARGE : MOST_ROUNDS)
                    || IntStream.range(0, open.length).noneMatch(t -> hasExcess(t) && label[t] != NO_WAY)) {
                return false;
            }
            stays.forEach(this::push);
        }
        return true;
    }

    /** After a shift that failed, whether a period is one of the full ones from which nothing can be moved to room. */
    boolean isBottleneck(int period) {
        return open[period] && label[period] == NO_WAY;
    }

    private double excessKw(int period) {
        return sign * (totalKw[period] - boundKw[period]);
    }

    private boolean hasExcess(int period) {
        return open[period] && excessKw(period) > TOLERANCE_KW;
    }

    private void relabel() {
        Arrays.setAll(label, t -> open[t] && excessKw(t) < -Stay.NEGLIGIBLE_KW ? 0 : NO_WAY);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Stay stay : stays) {
                measure(stay);
                changed |= relabel(stay, 1) | relabel(stay, -1);
            }
        }
    }

    /** Labels the periods from which a vehicle can move power to one that came before in this direction of time. */
    private boolean relabel(Stay stay, int step) {
        int first = stay.limits.firstPeriod();
        int end = stay.limits.endPeriod();
        boolean changed = false;
        int best = NO_WAY;
        for (int t = step > 0 ? first : end - 1; t >= first && t < end; t += step) {
            if (best != NO_WAY && batteryRoomKwh(stay, t, t - step) <= Stay.NEGLIGIBLE_KW) {
                best = NO_WAY;
            }
            if (best < label[t] - 1 && open[t] && roomKw(stay, t, -sign) > Stay.NEGLIGIBLE_KW) {
                label[t] = best + 1;
                changed = true;
            }
            if (label[t] < best && roomKw(stay, t, sign) > Stay.NEGLIGIBLE_KW) {
                best = label[t];
            }
        }
        return changed;
    }

    private void push(Stay stay) {
        for (int from = stay.limits.endPeriod() - 1; from >= stay.limits.firstPeriod(); from--) {
            boolean moved = true;
            while (moved
                    && label[from] != NO_WAY
                    && hasExcess(from)
                    && roomKw(stay, from, -sign) > Stay.NEGLIGIBLE_KW) {
                moved = pushOnce(stay, from);
            }
        }
    }

    private boolean pushOnce(Stay stay, int from) {
        measure(stay);
        int to = -1;
        double batteryKwh = 0;
        for (int step = -1; step <= 1; step += 2) {
            double room = Double.POSITIVE_INFINITY;
            for (int t = from + step; t >= stay.limits.firstPeriod() && t < stay.limits.endPeriod(); t += step) {
                room = Math.min(room, batteryRoomKwh(stay, t - step, t));
                if (label[t] < label[from]
                        && (to < 0 || isBetter(t, to))
                        && Math.min(room, takesKw(stay, t)) > Stay.NEGLIGIBLE_KW) {
                    to = t;
                    batteryKwh = room;
                }
            }
        }
        if (to < 0) {
            return false;
        }
        double fromRate = kwhPerKw(stay, from, -sign);
        double toRate = kwhPerKw(stay, to, sign);
        double givesKw = Math.min(excessKw(from), roomKw(stay, from, -sign));
        double kwh = Math.min(batteryKwh, Math.min(givesKw * fromRate, takesKw(stay, to) * toRate));
        add(stay, from, -sign * kwh / fromRate);
        add(stay, to, sign * kwh / toRate);
        return true;
    }

    private boolean isBetter(int period, int other) {
        if (label[period] != label[other]) {
            return label[period] < label[other];
        }
        return price[period] == price[other] ? period < other : sign * price[period] < sign * price[other];
    }

    private double takesKw(Stay stay, int period) {
        return Math.min(roomKw(stay, period, sign), label[period] == 0 ? -excessKw(period) : Double.POSITIVE_INFINITY);
    }

    private void add(Stay stay, int period, double kw) {
        double sum = stay.kw[period - stay.first] + kw;
        stay.kw[period - stay.first] = Math.abs(sum) < 1e-12 ? 0 : sum;
        totalKw[period] += kw;
    }

    /** How far a power can rise or fall. A step ends at 0, where the battery's gain for each kW changes. */
    private double roomKw(Stay stay, int period, int direction) {
        double kw = stay.kw[period - stay.first];
        if (direction * kw < -Stay.NEGLIGIBLE_KW) {
            return Math.abs(kw);
        }
        return direction > 0 ? stay.limits.maxChargeKw(period) - kw : discharge ? stay.maxDischargeKw(period) + kw : 0;
    }

    private static double kwhPerKw(Stay stay, int period, int direction) {
        double kw = stay.kw[period - stay.first];
        double side = Math.abs(kw) > Stay.NEGLIGIBLE_KW ? Math.signum(kw) : direction;
        return side * stay.limits.gainKwh(side);
    }

    /** What the battery lets pass from a period to its neighbour. */
    private double batteryRoomKwh(Stay stay, int from, int to) {
        if (stay.limits.dischargeKw() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return (to < from == sign > 0 ? roomAboveKwh : roomBelowKwh)[Math.min(from, to)];
    }

    private void measure(Stay stay) {
        StayLimits limits = stay.limits;
        double gain = 0;
        for (int t = limits.firstPeriod(); limits.dischargeKw() > 0 && t < limits.endPeriod(); t++) {
            gain += limits.gainKwh(stay.kw[t - stay.first]);
            roomAboveKwh[t] = limits.ceiling() - gain;
            roomBelowKwh[t] = gain - limits.floorAfter(t);
        }
    }
}
