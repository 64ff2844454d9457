package io.gridmoth.solver;

import org.jspecify.annotations.Nullable;

/**
 * The standing of a solve at the end of one of its stages.
 *
 * @param stage a name for people, which may change with any release
 * @param seconds the wall time of this stage alone
 * @param objective of the best schedule; null while that falls short
 * @param lowerBound null until one is proved
 */
public record StageReport(
        String stage,
        double seconds,
        @Nullable Double objective,
        @Nullable Double lowerBound) {}
