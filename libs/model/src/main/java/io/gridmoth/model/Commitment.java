package io.gridmoth.model;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules by which a thermal unit may be switched on and off.
 *
 * @param minUpHours the shortest run, and likewise the shortest rest; the horizon's end may cut one short
 * @param startCosts kept in the order of their {@code offHours}
 * @param startMw the most output plus reserve in a run's first period, and {@code stopMw} in its last; positive
 *     infinity for no limit
 * @param initiallyOn the state before period 0; null to leave it to {@link ThermalUnit#initialState()}
 * @param initialHours how long that state had lasted; positive infinity for long enough
 */
public record Commitment(
        double minUpHours,
        double minDownHours,
        List<StartCost> startCosts,
        double startMw,
        double stopMw,
        @Nullable Boolean initiallyOn,
        double initialHours) {
    /** A unit that may start and stop in any period, at no cost. */
    public static final Commitment FREE = new Commitment(
            0, 0, List.of(), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, null, Double.POSITIVE_INFINITY);

    /** Periods of 5 or 10 minutes do not add up to whole hours exactly, so a time counts as reached this much early. */
    public static final double ROUNDING_HOURS = 1e-9;

    /** What a start costs after a rest of at least so many hours. */
    public record StartCost(double offHours, double cost) {}

    public Commitment {
        startCosts = List.copyOf(startCosts.stream()
                .sorted(Comparator.comparingDouble(StartCost::offHours))
                .toList());
    }

    /** The cost of the last entry that the rest has reached, or else of the first. */
    public double startCost(double offHours) {
        for (int k = startCosts.size() - 1; k >= 0; k--) {
            if (k == 0 || startCosts.get(k).offHours() <= offHours + ROUNDING_HOURS) {
                return startCosts.get(k).cost();
            }
        }
        return 0;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private double minUpHours;
        private double minDownHours;
        private List<StartCost> startCosts;
        private double startMw;
        private double stopMw;
        private @Nullable Boolean initiallyOn;
        private double initialHours;

        private Builder(Commitment from) {
            minUpHours = from.minUpHours;
            minDownHours = from.minDownHours;
            startCosts = from.startCosts;
            startMw = from.startMw;
            stopMw = from.stopMw;
            initiallyOn = from.initiallyOn;
            initialHours = from.initialHours;
        }

        public Builder minUpHours(double value) {
            minUpHours = value;
            return this;
        }

        public Builder minDownHours(double value) {
            minDownHours = value;
            return this;
        }

        public Builder startCosts(List<StartCost> value) {
            startCosts = value;
            return this;
        }

        public Builder startMw(double value) {
            startMw = value;
            return this;
        }

        public Builder stopMw(double value) {
            stopMw = value;
            return this;
        }

        public Builder initiallyOn(@Nullable Boolean value) {
            initiallyOn = value;
            return this;
        }

        public Builder initialHours(double value) {
            initialHours = value;
            return this;
        }

        public Commitment build() {
            return new Commitment(minUpHours, minDownHours, startCosts, startMw, stopMw, initiallyOn, initialHours);
        }
    }
}
