package io.gridmoth.vehicles.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Finds profiles that are together nearly the cheapest at a supply's curves, and that keep the connection limit.
 *
 * <p>This is the method of multipliers. The fleet's power {@code x} in a period is priced at the {@code p} with {@code p
 * = λ + ρ (x − z)}, where {@code z} is a power within the limits at which the curve has that price. Each vehicle in
 * turn takes its cheapest profile, and after a sweep {@code λ} becomes {@code p}. What then still breaks a limit is
 * shifted to other periods.
 */
final class FleetResponse {
    /** The multipliers of a larger fleet are found on so many of its vehicles, each standing for several. */
    private static final int SAMPLE = 2_500;

    private static final int SWEEPS = 40;
    private static final int SWEEPS_OF_ALL = 2;

    /** At first, a price rises by so many spreads of the prices when the fleet draws its mean power more. */
    private static final double STEEPNESS = 1.5;

    /** By this factor ρ grows with each sweep, so that a price also settles where little power is traded. */
    private static final double GROWTH = 1.08;

    /** The share of the spread by which one vehicle may move a price, which is how far from its best it may stay. */
    private static final double MOST_MOVE = 0.05;

    /** The share of the price level by which the horizon's end is dearer than its start, to break ties. */
    private static final double LATENESS = 1e-5;

    private static final int BATCH = 64;

    private final List<Stay> stays;
    private final List<Stay> order;
    private final Supply supply;
    private final double[] limitKw;
    private final int periods;
    private final double penalty;
    private final double latenessPerPeriod;
    private final CheapestProfile cheapest;
    private final double[] multiplier;
    private final double[] price;
    private final double[] pricedKw;
    private double[] totalKw;
    private double slope;
    private double mostSlope;
    private boolean pricesMoved;

    /** The stays' profiles must keep the limit, which holds both ways. */
    FleetResponse(List<Stay> stays, Supply supply, double[] limitKw, double wear) {
        this.stays = stays;
        this.supply = supply;
        this.limitKw = limitKw;
        periods = limitKw.length;
        // The order is shuffled, since ids often follow the time of arrival.
        order = new ArrayList<>(stays);
        order.removeIf(stay -> !stay.hasChoice());
        Collections.shuffle(order, new Random(1));
        totalKw = Stay.totalKw(stays, periods);
        multiplier = new double[periods];
        price = new double[periods];
        pricedKw = new double[periods];
        penalty = supply.penalty();
        latenessPerPeriod = LATENESS * penalty / periods;
        cheapest = new CheapestProfile(periods, wear + 2 * LATENESS * penalty);
    }

    /** Replaces the profiles, unless the new ones cannot be made to keep the limit. */
    void respond() {
        if (order.isEmpty()) {
            return;
        }
        List<double[]> kept = order.stream().map(stay -> stay.kw.clone()).toList();
        descend();
        totalKw = Stay.totalKw(stays, periods);
        double[] bound = new double[periods];
        Arrays.setAll(
                bound,
                t -> Math.max(-limitKw[t], Math.min(limitKw[t], supply.at(t).leastKw())));
        shifter(bound).fromBelow().shift();
        Arrays.setAll(
                bound,
                t -> Math.max(-limitKw[t], Math.min(limitKw[t], supply.at(t).mostKw())));
        if (!shifter(bound).shift()) {
            shifter(bound).withDischarge().shift();
        }
        Arrays.setAll(bound, t -> -limitKw[t]);
        boolean keepsLimit =
                (shifter(limitKw).shift() || shifter(limitKw).withDischarge().shift())
                        && shifter(bound).fromBelow().shift();
        for (int i = 0; !keepsLimit && i < kept.size(); i++) {
            System.arraycopy(kept.get(i), 0, order.get(i).kw, 0, kept.get(i).length);
        }
    }

    private LoadShifter shifter(double[] boundKw) {
        return new LoadShifter(order, totalKw, boundKw).preferring(multiplier);
    }

    private void descend() {
        List<Stay> sample = order.subList(0, Math.min(SAMPLE, order.size()));
        List<Stay> others = order.subList(sample.size(), order.size());
        double weight = (double) order.size() / sample.size();
        double spread = supply.spread(totalKw) + LATENESS * penalty;
        double chargerKw =
                sample.stream().mapToDouble(stay -> stay.limits.chargeKw()).sum() / sample.size();
        mostSlope = MOST_MOVE * spread / (weight * chargerKw);
        slope = Math.min(mostSlope, STEEPNESS * spread / meanKw());
        others.forEach(stay -> stay.addTo(totalKw, -1));
        sample.forEach(stay -> stay.addTo(totalKw, weight - 1));
        Arrays.setAll(multiplier, t -> supply.at(t).priceAt(totalKw[t]));
        Arrays.fill(pricedKw, Double.NaN);
        sweep(sample, weight, SWEEPS);
        double[] sampleKw = Stay.totalKw(sample, periods);
        for (int from = 0; from < others.size(); from += BATCH) {
            List<Stay> batch = others.subList(from, Math.min(others.size(), from + BATCH));
            double share = (double) batch.size() / sample.size();
            Arrays.setAll(totalKw, t -> totalKw[t] - share * sampleKw[t]);
            for (Stay stay : batch) {
                choose(stay, 1);
            }
        }
        if (!others.isEmpty() && pricesMoved) {
            sweep(order, 1, SWEEPS_OF_ALL);
        }
    }

    private void sweep(List<Stay> vehicles, double weight, int times) {
        pricesMoved = true;
        for (int sweep = 0; sweep < times && pricesMoved; sweep++) {
            pricesMoved = false;
            for (Stay stay : vehicles) {
                stay.addTo(totalKw, -weight);
                choose(stay, weight);
            }
            Arrays.setAll(multiplier, this::priceOf);
            slope = Math.min(mostSlope, GROWTH * slope);
            Arrays.fill(pricedKw, Double.NaN);
        }
    }

    private void choose(Stay stay, double weight) {
        for (int t = stay.limits.firstPeriod(); t < stay.limits.endPeriod(); t++) {
            if (pricedKw[t] != totalKw[t]) {
                pricedKw[t] = totalKw[t];
                price[t] = priceOf(t) + supply.damping(t, totalKw[t]) + latenessPerPeriod * t;
            }
        }
        cheapest.choose(stay, price);
        stay.addTo(totalKw, weight);
    }

    private double priceOf(int period) {
        SupplyCurve curve = supply.at(period);
        double reach = multiplier[period] + slope * totalKw[period];
        double value = curve.crossing(reach, slope);
        value = Math.max(value, Math.min(reach - slope * curve.mostKw(), curve.highestPrice() + penalty));
        value = Math.min(value, Math.max(reach - slope * curve.leastKw(), curve.lowestPrice() - penalty));
        value = Math.max(reach - slope * limitKw[period], Math.min(reach + slope * limitKw[period], value));
        pricesMoved |= Math.abs(value - multiplier[period]) + Math.abs(supply.damping(period, totalKw[period]))
                > 1e-12 * penalty;
        return value;
    }

    /** The fleet's mean power while it draws, weighted by that power. */
    private double meanKw() {
        double sum = Arrays.stream(totalKw).map(Math::abs).sum();
        return sum == 0 ? 0 : Arrays.stream(totalKw).map(kw -> kw * kw).sum() / sum;
    }
}
