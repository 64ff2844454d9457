package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.events.documents.RevisionRecord;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.DispatchCase;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Line;
import io.gridmoth.model.Network;
import io.gridmoth.model.Schedule;
import io.gridmoth.model.Series;
import io.gridmoth.model.Totals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a revision expected of the periods after midnight. It is not served: the next day has its own schedule.
 *
 * @param schedule of those periods, with the totals of the whole solve
 * @param repeated whether they were a copy of the day
 */
record PlanAhead(Schedule schedule, boolean repeated) {
    /** Leaves out the lines' flows and the prices at buses without a fleet, which are most of a large network's size. */
    static PlanAhead of(Solved both, int midnight, boolean repeated) {
        DispatchCase problem = both.problem();
        Schedule ahead = both.schedule().slice(midnight, problem.periods());
        Map<String, Series> flowMw = new LinkedHashMap<>(ahead.dispatch().flowMw());
        Network network = problem.system().network();
        if (network != null) {
            network.lines().stream().map(Line::id).forEach(flowMw::remove);
        }
        Map<String, Series> prices = new LinkedHashMap<>(ahead.busPricePerMwh());
        prices.keySet().retainAll(problem.fleets().stream().map(Fleet::bus).toList());
        return new PlanAhead(
                ahead.toBuilder()
                        .dispatch(ahead.dispatch().toBuilder().flowMw(flowMw).build())
                        .busPricePerMwh(prices)
                        .findings(List.of())
                        .build(),
                repeated);
    }

    static @Nullable PlanAhead read(RevisionRecord record) {
        Schedule schedule = record.lookAhead();
        return schedule == null ? null : new PlanAhead(schedule, record.repeatsToday());
    }

    /** The field {@code lookAhead} of a served revision. */
    ObjectNode summary(int periodMinutes) {
        Totals totals = schedule.totals();
        return Json.object()
                .put("hours", schedule.periods() * periodMinutes / 60.0)
                .put("basis", repeated ? "repeated" : "inputs")
                .put("objective", totals.objective())
                .put("lowerBound", totals.lowerBound())
                .put("gap", totals.gap());
    }
}
