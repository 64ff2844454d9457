package io.gridmoth.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a case.
 *
 * @param pricePerMwh the marginal cost of load; NaN in a period that has none
 * @param savings null unless a fleet states its uncontrolled charging
 * @param reservePricePerMwh the marginal cost of the reserve requirement; NaN in a period that has none, and {@link
 *     Series#ZERO} for a case that requires no reserve
 * @param busPricePerMwh the marginal cost of load at each bus, NaN where it has none; empty without a network
 */
public record Schedule(
        @Nullable String caseName,
        Status status,
        Dispatch dispatch,
        Series lossMw,
        Series pricePerMwh,
        Shortfall shortfall,
        Totals totals,
        List<Outcome> scenarios,
        List<Finding> findings,
        Run solver,
        @Nullable Savings savings,
        Series reservePricePerMwh,
        Map<String, Series> busPricePerMwh) {
    /** The schedule for one of the case's scenarios. */
    public record Outcome(double probability, Schedule schedule) {}

    /** The solve that made a schedule, with its wall time. */
    public record Run(String algorithm, long seed, double seconds, long evaluations) {}

    public Schedule {
        scenarios = List.copyOf(scenarios);
        findings = List.copyOf(findings);
        busPricePerMwh = Tables.copyOf(busPricePerMwh);
    }

    public Schedule(
            @Nullable String caseName,
            Status status,
            Dispatch dispatch,
            Series lossMw,
            Series pricePerMwh,
            Shortfall shortfall,
            Totals totals,
            List<Outcome> scenarios,
            List<Finding> findings,
            Run solver,
            @Nullable Savings savings,
            Series reservePricePerMwh) {
        this(
                caseName,
                status,
                dispatch,
                lossMw,
                pricePerMwh,
                shortfall,
                totals,
                scenarios,
                findings,
                solver,
                savings,
                reservePricePerMwh,
                Map.of());
    }

    public Schedule(
            @Nullable String caseName,
            Status status,
            Dispatch dispatch,
            Series lossMw,
            Series pricePerMwh,
            Shortfall shortfall,
            Totals totals,
            List<Outcome> scenarios,
            List<Finding> findings,
            Run solver,
            @Nullable Savings savings) {
        this(
                caseName,
                status,
                dispatch,
                lossMw,
                pricePerMwh,
                shortfall,
                totals,
                scenarios,
                findings,
                solver,
                savings,
                Series.ZERO);
    }

    public Schedule(
            @Nullable String caseName,
            Status status,
            Dispatch dispatch,
            Series lossMw,
            Series pricePerMwh,
            Shortfall shortfall,
            Totals totals,
            List<Outcome> scenarios,
            List<Finding> findings,
            Run solver) {
        this(caseName, status, dispatch, lossMw, pricePerMwh, shortfall, totals, scenarios, findings, solver, null);
    }

    public Schedule withSavings(@Nullable Savings value) {
        return toBuilder().savings(value).build();
    }

    public int periods() {
        return lossMw.length();
    }

    /**
     * The first {@code kept} periods of this schedule, and then all of another. What is not given for each period, such
     * as the status, the totals, the scenarios and the findings, is the other's, for the caller to replace.
     */
    public Schedule followedBy(Schedule rest, int kept) {
        int periods = kept + rest.periods();
        return rest.toBuilder()
                .dispatch(dispatch.followedBy(rest.dispatch, kept, periods))
                .lossMw(Series.of(lossMw.followedBy(rest.lossMw, kept, periods).toArray(periods)))
                .pricePerMwh(pricePerMwh.followedBy(rest.pricePerMwh, kept, periods))
                .shortfall(shortfall.followedBy(rest.shortfall, kept, periods))
                .reservePricePerMwh(reservePricePerMwh.followedBy(rest.reservePricePerMwh, kept, periods))
                .busPricePerMwh(Tables.combine(
                        busPricePerMwh,
                        rest.busPricePerMwh,
                        (own, next) -> orNoPrice(own).followedBy(orNoPrice(next), kept, periods)))
                .build();
    }

    /**
     * The periods from {@code from} up to, but not including, {@code to}. What is not given for each period stays, for
     * the caller to replace.
     */
    public Schedule slice(int from, int to) {
        return toBuilder()
                .dispatch(dispatch.slice(from, to))
                .lossMw(lossMw.slice(from, to))
                .pricePerMwh(pricePerMwh.slice(from, to))
                .shortfall(shortfall.slice(from, to))
                .scenarios(scenarios.stream()
                        .map(outcome -> new Outcome(outcome.probability, outcome.schedule.slice(from, to)))
                        .toList())
                .reservePricePerMwh(reservePricePerMwh.slice(from, to))
                .busPricePerMwh(Tables.map(busPricePerMwh, row -> row.slice(from, to)))
                .build();
    }

    private static Series orNoPrice(@Nullable Series row) {
        return row == null ? Series.constant(Double.NaN) : row;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Makes a copy in which only the components that are set differ. */
    public static final class Builder {
        private @Nullable String caseName;
        private Status status;
        private Dispatch dispatch;
        private Series lossMw;
        private Series pricePerMwh;
        private Shortfall shortfall;
        private Totals totals;
        private List<Outcome> scenarios;
        private List<Finding> findings;
        private Run solver;
        private @Nullable Savings savings;
        private Series reservePricePerMwh;
        private Map<String, Series> busPricePerMwh;

        private Builder(Schedule from) {
            caseName = from.caseName;
            status = from.status;
            dispatch = from.dispatch;
            lossMw = from.lossMw;
            pricePerMwh = from.pricePerMwh;
            shortfall = from.shortfall;
            totals = from.totals;
            scenarios = from.scenarios;
            findings = from.findings;
            solver = from.solver;
            savings = from.savings;
            reservePricePerMwh = from.reservePricePerMwh;
            busPricePerMwh = from.busPricePerMwh;
        }

        public Builder caseName(@Nullable String value) {
            caseName = value;
            return this;
        }

        public Builder status(Status value) {
            status = value;
            return this;
        }

        public Builder dispatch(Dispatch value) {
            dispatch = value;
            return this;
        }

        public Builder lossMw(Series value) {
            lossMw = value;
            return this;
        }

        public Builder pricePerMwh(Series value) {
            pricePerMwh = value;
            return this;
        }

        public Builder shortfall(Shortfall value) {
            shortfall = value;
            return this;
        }

        public Builder totals(Totals value) {
            totals = value;
            return this;
        }

        public Builder scenarios(List<Outcome> value) {
            scenarios = value;
            return this;
        }

        public Builder findings(List<Finding> value) {
            findings = value;
            return this;
        }

        public Builder solver(Run value) {
            solver = value;
            return this;
        }

        public Builder savings(@Nullable Savings value) {
            savings = value;
            return this;
        }

        public Builder reservePricePerMwh(Series value) {
            reservePricePerMwh = value;
            return this;
        }

        public Builder busPricePerMwh(Map<String, Series> value) {
            busPricePerMwh = value;
            return this;
        }

        public Schedule build() {
            return new Schedule(
                    caseName,
                    status,
                    dispatch,
                    lossMw,
                    pricePerMwh,
                    shortfall,
                    totals,
                    scenarios,
                    findings,
                    solver,
                    savings,
                    reservePricePerMwh,
                    busPricePerMwh);
        }
    }
}
