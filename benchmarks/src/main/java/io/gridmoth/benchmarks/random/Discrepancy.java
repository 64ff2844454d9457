package io.gridmoth.benchmarks.random;

import io.gridmoth.model.DispatchCase;

/** A difference between the solver and what it is held to, with the case that shows it. */
record Discrepancy(Kind kind, long seed, String detail, DispatchCase problem) {
    enum Kind {
        CRASH(true),
        VALID_CASE_REFUSED(true),
        SCHEDULE_BREAKS_A_RULE(true),
        BOUND_ABOVE_A_FEASIBLE_COST(true),
        FEASIBLE_DAY_CALLED_SHORT(true),
        SHORTFALL_NOT_THE_LEAST(true),
        /** The cost or the bound of a convex case without commitment is not the optimum. */
        CONVEX_OPTIMUM_MISSED(true),
        /** A price is below the saving of one MWh less, above the cost of one more, or missing. */
        PRICE_OUTSIDE_THE_DERIVATIVES(true),
        /** The verifier refuses a planted, enumerated or HiGHS's schedule, so one of the two misreads a rule. */
        REFERENCE_BREAKS_A_RULE(true),
        /** A verified schedule beats the optimum of an exact MILP, or that has no solution. */
        MILP_MISSES_A_SCHEDULE(true),
        /** The solver said that it had not proved its shortfall to be the least. */
        UNPROVED_SHORTFALL_NOT_THE_LEAST(false),
        /** At a kink, a price is not the cost of one more MWh or, if none can be had, the saving of one less. */
        PRICE_NOT_OF_THE_NEXT_MWH(false),
        CHEAPER_DISPATCH_OF_THE_SAME_COMMITMENT(false),
        SHORT_DAY_COSTS_OVER_1_PERCENT_TOO_MUCH(false),
        COST_OVER_1_PERCENT_ABOVE_THE_BEST(false),
        COST_MOVES_OVER_1_PERCENT_WITH_SCALE(false);

        /** Whether it breaks a promise. The others show where a short search is weak. */
        final boolean isFault;

        Kind(boolean isFault) {
            this.isFault = isFault;
        }
    }

    @Override
    public String toString() {
        return kind + ", seed " + seed + ": " + detail;
    }
}
