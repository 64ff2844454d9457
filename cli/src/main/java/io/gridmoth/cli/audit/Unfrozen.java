package io.gridmoth.cli.audit;

import io.gridmoth.formats.json.ScheduleClaims;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Series;
import io.gridmoth.model.Shortfall;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The part of a schedule that its case covers. A served revision has the whole day, but its case has only the periods
 * after the frozen ones.
 *
 * @param skipped how many periods were dropped from the front
 */
public record Unfrozen(Dispatch dispatch, Shortfall shortfall, int skipped) {
    public static Unfrozen of(DispatchCase problem, ScheduleClaims claims) {
        return of(problem, claims, claims.frozenPeriods());
    }

    static Unfrozen of(DispatchCase problem, ScheduleClaims claims, int frozen) {
        Dispatch whole = claims.dispatch();
        int end = frozen + problem.periods();
        boolean longer = Stream.of(whole.powerMw(), whole.heatMw(), whole.fleetMw(), whole.marketMw())
                .flatMap(table -> table.values().stream())
                .anyMatch(row -> !row.isConstant() && row.length() == end);
        if (frozen == 0 || !longer) {
            return new Unfrozen(whole, claims.shortfall(), 0);
        }
        UnaryOperator<Series> rest = row -> row.length() == end ? row.slice(frozen, end) : row;
        // An asset that was removed during the day keeps its row, with zeros from then on.
        Dispatch dispatch = whole.map(rest)
                .combine(
                        Dispatch.zeros(problem),
                        (own, known) -> own != null && known == null && own.isZero() ? null : own);
        Shortfall shortfall = claims.shortfall().map(rest).toBuilder()
                .busMw(dispatch.busShortfallMw())
                .build();
        return new Unfrozen(dispatch, shortfall, frozen);
    }
}
