package io.gridmoth.forecasting.scenario;

import io.gridmoth.model.Forecast;
import io.gridmoth.model.Renewable;
import io.gridmoth.model.Scenario;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Draws scenarios from seven error intervals, one standard deviation wide, and keeps the most representative. Each
 * period has one error for the load and one that all uncertain renewables share.
 */
public final class Scenarios {
    /** A normal distribution's mass around -3σ to 3σ, with the tails in the outer intervals. */
    private static final double[] INTERVALS = {0.00621, 0.060598, 0.24173, 0.382924, 0.24173, 0.060598, 0.00621};

    private static final int CENTRE = 3;

    private final Forecast forecast;
    private final Uncertainty uncertainty;
    private final Map<String, Double> capacityMw;
    private final List<Renewable> plants;
    private final int periods;

    private Scenarios(Forecast forecast, Uncertainty uncertainty, Map<String, Double> capacityMw) {
        this.forecast = forecast;
        this.uncertainty = uncertainty;
        this.capacityMw = capacityMw;
        this.plants = forecast.renewables().stream()
                .filter(plant -> uncertainty.renewableSigma() > 0 && capacityMw.containsKey(plant.id()))
                .toList();
        this.periods = forecast.periods();
    }

    /**
     * The same arguments always give the same scenarios, most probable first. There are fewer than asked for only if
     * fewer differ.
     *
     * @param forecast a valid one
     * @param capacityMw the uncertain renewables by id, each with the output that it cannot exceed, or infinity
     */
    public static List<Scenario> draw(Forecast forecast, Uncertainty uncertainty, Map<String, Double> capacityMw) {
        return new Scenarios(forecast, uncertainty, capacityMw).draw();
    }

    private List<Scenario> draw() {
        // The Java specification fixes this generator's sequence, so stored forecasts read the same on every JDK.
        Random random = new Random(uncertainty.seed());
        byte[][] draws = new byte[uncertainty.draws()][2 * periods];
        double[][] errorsMw = new double[draws.length][2 * periods];
        double[][] intervalMw = intervalErrorsMw();
        for (int s = 0; s < draws.length; s++) {
            for (int i = 0; i < 2 * periods; i++) {
                draws[s][i] = spin(random.nextDouble());
                errorsMw[s][i] = intervalMw[i][draws[s][i]];
            }
        }
        return ForwardSelection.reduce(errorsMw, probabilities(draws), uncertainty.scenarios()).stream()
                .sorted(Comparator.comparingDouble(kept -> -kept.probability()))
                .map(kept -> scenario(draws[kept.index()], Math.min(1, kept.probability())))
                .toList();
    }

    private static byte spin(double wheel) {
        byte interval = 0;
        double rest = wheel - INTERVALS[0];
        while (rest >= 0 && interval < INTERVALS.length - 1) {
            rest -= INTERVALS[++interval];
        }
        return interval;
    }

    /** What each interval adds to the load of each period, and then to the renewables' sum in each period. */
    private double[][] intervalErrorsMw() {
        double[][] errors = new double[2 * periods][INTERVALS.length];
        for (int t = 0; t < periods; t++) {
            for (int interval = 0; interval < INTERVALS.length; interval++) {
                errors[t][interval] = loadMw(t, interval) - forecast.loadMw().at(t);
                for (Renewable plant : plants) {
                    errors[periods + t][interval] += availableMw(plant, t, interval)
                            - plant.availableMw().at(t);
                }
            }
        }
        return errors;
    }

    private double[] probabilities(byte[][] draws) {
        double[] logarithms = new double[draws.length];
        if (uncertainty.weighting() == Uncertainty.Weighting.LIKELIHOOD) {
            double[] logIntervals =
                    Arrays.stream(INTERVALS).map(StrictMath::log).toArray();
            int from = uncertainty.loadSigma() > 0 ? 0 : periods;
            int to = plants.isEmpty() ? periods : 2 * periods;
            for (int s = 0; s < draws.length; s++) {
                for (int i = from; i < to; i++) {
                    logarithms[s] += logIntervals[draws[s][i]];
                }
            }
        }
        double largest = Arrays.stream(logarithms).max().orElse(0);
        double[] weights = Arrays.stream(logarithms)
                .map(logarithm -> StrictMath.exp(logarithm - largest))
                .toArray();
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private Scenario scenario(byte[] draw, double probability) {
        List<Renewable> renewables = new ArrayList<>();
        for (Renewable plant : plants) {
            Series available = series(t -> availableMw(plant, t, draw[periods + t]));
            Series least = plant.minMw().equals(Series.ZERO)
                    ? Series.ZERO
                    : series(t -> Math.min(plant.minMw().at(t), available.at(t)));
            renewables.add(plant.toBuilder().availableMw(available).minMw(least).build());
        }
        return new Scenario(probability, series(t -> loadMw(t, draw[t])), renewables);
    }

    private Series series(IntToDoubleFunction byPeriod) {
        return Series.of(IntStream.range(0, periods).mapToDouble(byPeriod).toArray());
    }

    private double loadMw(int period, int interval) {
        return forecast.loadMw().at(period) * factor(uncertainty.loadSigma(), interval) + 0.0;
    }

    private double availableMw(Renewable plant, int period, int interval) {
        return Math.min(
                plant.availableMw().at(period) * factor(uncertainty.renewableSigma(), interval),
                capacityMw.getOrDefault(plant.id(), Double.POSITIVE_INFINITY));
    }

    private static double factor(double sigma, int interval) {
        return Math.max(0, 1 + sigma * (interval - CENTRE));
    }
}
