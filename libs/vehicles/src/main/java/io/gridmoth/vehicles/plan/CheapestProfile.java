package io.gridmoth.vehicles.plan;

/**
 * One vehicle's cheapest profile at given prices.
 *
 * <p>The least cost of reaching a gain is convex and piecewise linear in that gain, so it is a list of offers sorted by
 * price. The vehicle starts from full discharge; each period adds an offer to discharge less and one to charge. The
 * floor forces it to take the cheapest offers, and the ceiling withdraws the dearest.
 */
final class CheapestProfile {
    private final double[] offerPrice;
    private final double[] offerKwh;
    private final int[] offerPeriod;
    private final double[] gain;
    private final double wear;
    private int head;
    private int tail;

    /** The wear is added to the price of what is given back. Of offers at one price, the earliest is taken. */
    CheapestProfile(int periods, double wear) {
        this.wear = wear;
        offerPrice = new double[2 * periods];
        offerKwh = new double[2 * periods];
        offerPeriod = new int[2 * periods];
        gain = new double[periods];
    }

    /** Replaces the open periods of the stay's profile. */
    void choose(Stay stay, double[] price) {
        StayLimits limits = stay.limits;
        int first = limits.firstPeriod();
        int end = limits.endPeriod();
        head = 0;
        tail = 0;
        double low = 0;
        double high = 0;
        for (int t = first; t < end; t++) {
            double earned = (price[t] - wear) * limits.dischargeEfficiency();
            double paid = price[t] / limits.chargeEfficiency();
            // At a negative price the two offers can be out of order, as if it could charge and discharge at once.
            double down = earned > paid && limits.endHigh() >= 0 ? 0 : -limits.gainKwh(-stay.maxDischargeKw(t));
            double up = limits.gainKwh(limits.maxChargeKw(t));
            gain[t] = -down;
            offer(earned, down, t);
            offer(paid, up, t);
            low -= down;
            high += up;
            low += take(limits.floorAfter(t) - low, Double.POSITIVE_INFINITY);
            high -= withdraw(high - limits.ceiling());
        }
        low += take(limits.endLow() - low, Double.POSITIVE_INFINITY);
        take(limits.endHigh() - low, 0);
        for (int t = first; t < end; t++) {
            stay.kw[t - stay.first] = Math.abs(gain[t]) < 1e-12 ? 0 : limits.gridKw(gain[t]);
        }
    }

    private void offer(double price, double kwh, int period) {
        if (kwh <= 0) {
            return;
        }
        int i = tail++;
        for (; i > head && offerPrice[i - 1] > price; i--) {
            offerPrice[i] = offerPrice[i - 1];
            offerKwh[i] = offerKwh[i - 1];
            offerPeriod[i] = offerPeriod[i - 1];
        }
        offerPrice[i] = price;
        offerKwh[i] = kwh;
        offerPeriod[i] = period;
    }

    private double take(double kwh, double belowPrice) {
        double left = kwh;
        while (left > 0 && head < tail && offerPrice[head] < belowPrice) {
            double part = Math.min(left, offerKwh[head]);
            gain[offerPeriod[head]] += part;
            offerKwh[head] -= part;
            left -= part;
            if (offerKwh[head] <= 0) {
                head++;
            }
        }
        return kwh - left;
    }

    private double withdraw(double kwh) {
        double left = kwh;
        while (left > 0 && head < tail) {
            double part = Math.min(left, offerKwh[tail - 1]);
            offerKwh[tail - 1] -= part;
            left -= part;
            if (offerKwh[tail - 1] <= 0) {
                tail--;
            }
        }
        return kwh - left;
    }
}
