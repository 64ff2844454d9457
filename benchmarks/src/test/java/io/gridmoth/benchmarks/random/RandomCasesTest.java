package io.gridmoth.benchmarks.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The first seeds of {@code benchmarks/run random}, which also writes each failing case to a file. */
class RandomCasesTest {
    private static final int SEEDS = Integer.getInteger("gridmoth.seeds", 150);

    @ParameterizedTest(name = "{2}")
    @CsvSource({
        "19888, DISPATCH, a ramp that just crosses a zone at 100 GW",
        "15068, COMMITMENT, zones that leave three outputs beside units that cannot ramp",
        "19535, COMMITMENT, a surplus that lossy fleets can just take",
        "2533, COMMITMENT, a fleet that alone can take the last watts at 100 GW",
        "837, COMMITMENT, a connection limit that can only just be kept"
    })
    void aDayThatOnlyJustCanBeMetIsFeasible(long seed, Family family, String what) {
        CrossCheck check = CrossCheck.of(seed, family);

        assertThat(check.discrepancies).as(what).noneMatch(found -> found.kind().isFault);
        assertThat(check.excess).isNotNaN();
    }

    @Test
    void anIslandThatItsLinksCanOnlyJustSupplyHasThePriceOfTheirSource() {
        CrossCheck check = CrossCheck.of(2408, Family.NETWORK);

        assertThat(check.pricesCompared).isPositive();
        assertThat(check.discrepancies).noneMatch(found -> found.kind().isFault);
    }

    @ParameterizedTest
    @EnumSource
    void autoAgreesWithBruteForceAndHighsAtAnyScale(Family family) {
        List<CrossCheck> checks = LongStream.range(0, SEEDS)
                .parallel()
                .mapToObj(seed -> CrossCheck.of(seed, family))
                .toList();
        List<CrossCheck> withOptimum = checks.stream()
                .filter(check -> check.exact && !Double.isNaN(check.excess))
                .toList();

        assertThat(checks.stream().flatMap(check -> check.discrepancies.stream()))
                .filteredOn(found -> found.kind().isFault)
                .isEmpty();
        assertThat(checks).filteredOn(check -> Double.isNaN(check.excess)).hasSizeBetween(SEEDS / 20, SEEDS / 3);
        assertThat(checks).filteredOn(check -> check.pricesCompared > 0).hasSizeGreaterThan(SEEDS / 10);
        assertThat(withOptimum).hasSizeGreaterThan(SEEDS / 5);
        assertThat(withOptimum)
                .filteredOn(check -> check.excess > 1e-3)
                .hasSizeLessThanOrEqualTo(withOptimum.size() / 10);
    }
}
