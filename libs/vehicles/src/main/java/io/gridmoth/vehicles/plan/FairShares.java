package io.gridmoth.vehicles.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Shares each period's capacity among vehicles, so that they get as much as can be, and the largest share of a need
 * that goes unmet is least, then the next largest, and so on.
 *
 * <p>What vehicles can draw through the capacities is a polymatroid, so Fujishige's decomposition applies: all are
 * given the same share; the periods that then overflow, and the vehicles that cannot avoid them, are split off; and
 * each of the two parts is shared again.
 */
final class FairShares {
    /** A vehicle that asks for less, but is owed what it gave back, counts as if it asked for this. */
    private static final double LEAST_NEED_KWH = 0.1;

    private static final int BISECTIONS = 100;

    private final List<Stay> stays;
    private final double[] capacityKw;
    private final int periods;
    private double[] totalKw;

    FairShares(List<Stay> stays, double[] capacityKw) {
        this.stays = stays.stream()
                .sorted(Comparator.comparingDouble(stay -> stay.limits.end()))
                .toList();
        this.capacityKw = capacityKw;
        periods = capacityKw.length;
        totalKw = Stay.totalKw(stays, periods);
    }

    /** Tries to give every vehicle all that it is due within the capacity, and tells whether that worked. */
    boolean fit() {
        if (keepsCapacity()) {
            return true;
        }
        boolean[] all = from(0);
        for (Stay stay : stays) {
            if (stay.limits.floor() <= 0 && stay.limits.endLow() > 0) {
                clear(stay, all);
            }
        }
        for (Stay stay : stays) {
            if (stay.limits.floor() <= 0 && stay.limits.endLow() > 0) {
                fill(stay, all, stay.limits.gridKw(stay.limits.endLow()));
            }
        }
        return shifter(stays).shift()
                || (stays.stream().anyMatch(stay -> stay.limits.dischargeKw() > 0)
                        && shifter(stays).withDischarge().shift());
    }

    /** After {@link #fit} has failed, cuts the needs that must be cut, and pins the vehicles that share the lack. */
    void cut() {
        List<StayLimits> unsettled = stays.stream().map(stay -> stay.limits).toList();
        stays.forEach(Stay::settleDischarge);
        if (!settledPartsFit()) {
            for (int i = 0; i < stays.size(); i++) {
                stays.get(i).limits = unsettled.get(i);
                stays.get(i).chargeAtOnce();
                stays.get(i).settleDischarge();
            }
            totalKw = Stay.totalKw(stays, periods);
        }
        LoadShifter shifter = shifter(stays);
        if (!shifter.shift()) {
            boolean[] full = new boolean[periods];
            IntStream.range(0, periods).forEach(t -> full[t] = shifter.isBottleneck(t));
            List<Stay> sharing =
                    stays.stream().filter(stay -> drawsIn(stay, full)).toList();
            sharing.forEach(stay -> stay.pinned = true);
            share(sharing, full, false);
        }
    }

    /** Shares out all the capacity from a period on. The vehicles keep what they do up to their last discharge. */
    void shareAll(int firstPeriod) {
        stays.forEach(Stay::settleDischarge);
        share(stays, from(firstPeriod), true);
    }

    private void share(List<Stay> sharing, boolean[] among, boolean beyondDue) {
        sharing.forEach(stay -> clear(stay, among));
        double roomKw = IntStream.range(0, periods)
                .mapToDouble(t -> among[t] ? Math.max(0, capacityKw[t] - totalKw[t]) : 0)
                .sum();
        double[] drawKw = equalShares(sharing, among, roomKw, beyondDue);
        for (int i = 0; i < drawKw.length; i++) {
            fill(sharing.get(i), among, drawKw[i]);
        }
        LoadShifter shifter = shifter(sharing).within(among);
        if (shifter.shift()) {
            return;
        }
        boolean[] full = new boolean[periods];
        boolean[] rest = new boolean[periods];
        for (int t = 0; t < periods; t++) {
            full[t] = shifter.isBottleneck(t);
            rest[t] = among[t] && !full[t];
        }
        if (!Arrays.equals(full, among) && !Arrays.equals(rest, among)) {
            List<Stay> worseOff = new ArrayList<>();
            List<Stay> betterOff = new ArrayList<>();
            sharing.forEach(stay -> (drawsIn(stay, full) ? worseOff : betterOff).add(stay));
            share(worseOff, full, beyondDue);
            share(betterOff, rest, beyondDue);
        }
    }

    /** Each vehicle's sum of powers, such that they fill the room and each lacks the same share where it can. */
    private double[] equalShares(List<Stay> sharing, boolean[] among, double roomKw, boolean beyondDue) {
        int count = sharing.size();
        double[] dueKw = new double[count];
        double[] needKw = new double[count];
        double[] mostKw = new double[count];
        double low = 0;
        double high = 0;
        for (int i = 0; i < count; i++) {
            Stay stay = sharing.get(i);
            StayLimits limits = stay.limits;
            double perKwh = limits.gridKw(1);
            double reachKw = 0;
            double leftKw = perKwh * (beyondDue ? limits.endHigh() : limits.endLow());
            for (int t = limits.firstPeriod(); t < limits.endPeriod(); t++) {
                reachKw += among[t] ? limits.maxChargeKw(t) : 0;
                leftKw -= stay.kw(t);
            }
            dueKw[i] = perKwh * stay.dueKwh();
            needKw[i] = perKwh * Math.max(LEAST_NEED_KWH, stay.terms.needKwh());
            mostKw[i] = Math.max(0, Math.min(reachKw, leftKw));
            low = Math.min(low, (dueKw[i] - mostKw[i]) / needKw[i]);
            high = Math.max(high, dueKw[i] / needKw[i]);
        }
        double[] drawKw = new double[count];
        DoubleConsumer drawLacking =
                share -> Arrays.setAll(drawKw, i -> Math.max(0, Math.min(mostKw[i], dueKw[i] - share * needKw[i])));
        for (int i = 0; i < BISECTIONS && high - low > 1e-15; i++) {
            double middle = (low + high) / 2;
            drawLacking.accept(middle);
            if (Arrays.stream(drawKw).sum() > roomKw) {
                low = middle;
            } else {
                high = middle;
            }
        }
        drawLacking.accept(high);
        return drawKw;
    }

    /** Draws as early as there is room, and what is left over as early as the charger allows. */
    private void fill(Stay stay, boolean[] among, double sumKw) {
        double leftKw = sumKw;
        for (int pass = 0; pass < 2; pass++) {
            for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod() && leftKw > 0; t++) {
                double kw = Math.min(leftKw, stay.limits.maxChargeKw(t) - stay.kw(t));
                kw = pass == 0 ? Math.min(kw, capacityKw[t] - totalKw[t]) : kw;
                if (among[t] && kw > Stay.NEGLIGIBLE_KW) {
                    stay.kw[t - stay.first] += kw;
                    totalKw[t] += kw;
                    leftKw -= kw;
                }
            }
        }
    }

    private void clear(Stay stay, boolean[] among) {
        for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod(); t++) {
            if (among[t]) {
                totalKw[t] -= stay.kw(t);
                stay.kw[t - stay.first] = 0;
            }
        }
    }

    private boolean settledPartsFit() {
        double[] settledKw = new double[periods];
        for (Stay stay : stays) {
            for (int t = stay.first; t < Math.min(periods, stay.limits.firstPeriod()); t++) {
                settledKw[t] += stay.kw(t);
            }
        }
        return IntStream.range(0, periods).allMatch(t -> settledKw[t] <= capacityKw[t] + LoadShifter.TOLERANCE_KW);
    }

    private boolean keepsCapacity() {
        return IntStream.range(0, periods).allMatch(t -> totalKw[t] <= capacityKw[t] + LoadShifter.TOLERANCE_KW);
    }

    private LoadShifter shifter(List<Stay> moving) {
        return new LoadShifter(moving, totalKw, capacityKw);
    }

    private boolean[] from(int firstPeriod) {
        boolean[] among = new boolean[periods];
        Arrays.fill(among, firstPeriod, periods, true);
        return among;
    }

    private static boolean drawsIn(Stay stay, boolean[] among) {
        return IntStream.range(stay.limits.firstPeriod(), stay.limits.endPeriod())
                .anyMatch(t -> among[t] && stay.kw(t) > Stay.NEGLIGIBLE_KW);
    }
}
