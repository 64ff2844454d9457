package io.gridmoth.optimizer.work;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The settings under {@code gridmoth.optimizer}. */
@ConfigMapping(prefix = "gridmoth.optimizer")
public interface OptimizerSettings {
    String NEGLIGIBLE_GAIN = "0.0001";

    /** How long a day's inputs must stay the same before it is solved. */
    @WithDefault("PT0.05S")
    Duration quiet();

    /** How long a day may go without a revision because its inputs keep changing. */
    @WithDefault("PT1S")
    Duration patience();

    /** The share of the objective that is not worth moving a published schedule for. */
    @WithDefault(NEGLIGIBLE_GAIN)
    double negligibleGain();

    /** The longest time limit that a system may state. */
    @WithDefault("PT5M")
    Duration longestSolve();

    /** How many solves start side by side; by default one for each core. */
    Optional<Integer> workers();
}
