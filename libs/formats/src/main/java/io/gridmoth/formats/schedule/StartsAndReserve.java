package io.gridmoth.formats.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridmoth.formats.json.JsonCursor;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.UnitStates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a report shows beside a schedule, and cannot read from the schedule alone.
 *
 * @param starts 1 in each period in which a unit starts; a unit that never does has no row
 * @param startCost what each period's starts cost; null if only the total is known
 */
public record StartsAndReserve(
        Map<String, Series> starts, @Nullable Series startCost, Series reserveRequiredMw) {
    public static StartsAndReserve of(DispatchCase problem, Schedule schedule) {
        Map<String, double[]> rows = new HashMap<>();
        double[] cost = new double[problem.periods()];
        for (UnitStates.Start start : UnitStates.starts(problem, schedule.dispatch())) {
            rows.computeIfAbsent(start.unit(), id -> new double[cost.length])[start.period()] = 1;
            cost[start.period()] += start.cost();
        }
        Map<String, Series> starts = new HashMap<>();
        rows.forEach((id, row) -> starts.put(id, Series.of(row)));
        return new StartsAndReserve(starts, Series.of(cost), problem.forecast().reserveMw());
    }

    /** From a served revision, whose case lacks the frozen periods. */
    public static StartsAndReserve ofRevision(JsonNode revision) {
        return JsonCursor.read(
                revision,
                json -> new StartsAndReserve(
                        json.field("starts").optionalMap(JsonCursor::series),
                        json.field("startCostByPeriod").optionalSeries(),
                        json.field("reserveRequiredMw").series(Series.ZERO)));
    }

    /** The number of starts in each period. */
    public Series startsByPeriod(int periods) {
        return sum(starts, periods);
    }

    public long startCount(int periods) {
        return Math.round(
                Arrays.stream(startsByPeriod(periods).toArray(periods)).sum());
    }

    /** The sum of a table's rows in each period. */
    public static Series sum(Map<String, Series> table, int periods) {
        return Series.of(IntStream.range(0, periods)
                .mapToDouble(t ->
                        table.values().stream().mapToDouble(row -> row.at(t)).sum())
                .toArray());
    }
}
