package io.gridmoth.model.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import io.gridmoth.model.validation.CaseValidator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Runs the verifier on small days. */
final class Checked {
    private Checked() {}

    static Verification verify(DispatchCase problem, Dispatch dispatch) {
        CaseValidator.validate(problem);
        return Verifier.verify(problem, dispatch, Shortfall.NONE, Verifier.TOLERANCE_MW);
    }

    /** Each violation of an asset's limits, as its kind and period. */
    static List<String> broken(Verification checked) {
        return ofAssets(checked)
                .map(found -> found.kind() + " " + found.period())
                .toList();
    }

    /**
     * Asserts that a limit may be passed by a little less than the tolerance, and that passing it by a little more is
     * the only violation of any asset.
     *
     * @param passedBy verifies a dispatch that passes the limit by so much
     */
    static void assertLimit(String kindAndPeriod, DoubleFunction<Verification> passedBy) {
        assertLimit(kindAndPeriod, 0, passedBy);
    }

    /** The same for a limit that may be passed by an allowance beyond the tolerance. */
    static void assertLimit(String kindAndPeriod, double allowance, DoubleFunction<Verification> passedBy) {
        assertThat(broken(passedBy.apply(0))).isEmpty();
        assertThat(broken(passedBy.apply(allowance + 0.9e-6))).isEmpty();
        Verification refused = passedBy.apply(allowance + 1.1e-6);
        assertThat(broken(refused)).containsExactly(kindAndPeriod);
        assertThat(ofAssets(refused).findFirst().orElseThrow().excess()).isCloseTo(allowance + 1.1e-6, within(1e-9));
    }

    static Map<String, Series> row(String id, double... values) {
        return Map.of(id, Series.of(values));
    }

    private static Stream<Violation> ofAssets(Verification checked) {
        return checked.violations().stream().filter(found -> found.kind() != Violation.Kind.BALANCE);
    }
}
