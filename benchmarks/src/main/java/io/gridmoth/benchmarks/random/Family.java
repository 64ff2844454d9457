package io.gridmoth.benchmarks.random;

/** The kinds of random cases. */
enum Family {
    DISPATCH,
    COMMITMENT,
    NETWORK;

    private static final long NETWORK_SEEDS = 1L << 60;

    Draws draws(long seed) {
        return new Draws(
                switch (this) {
                    case DISPATCH -> seed;
                    case COMMITMENT -> ~seed;
                    case NETWORK -> NETWORK_SEEDS + seed;
                });
    }

    Features features(long seed, Draws draws) {
        return this == NETWORK
                ? new Features(draws.chance(0.3), draws.chance(0.5), draws.chance(0.65), true)
                : new Features(this == COMMITMENT, seed % 3 == 0, seed % 6 == 0, false);
    }

    /**
     * What one case may have.
     *
     * @param commitment also reserve
     * @param markets also wear and connection limits
     * @param convex whether its thermal units have convex costs and no zones
     */
    record Features(boolean commitment, boolean markets, boolean convex, boolean network) {}
}
