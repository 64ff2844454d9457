package io.gridmoth.aggregator.plan;

import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Fleet;
import io.gridmoth.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gives a dispatch rows for the groups of a fleet that it does not name. */
final class GroupRows {
    private GroupRows() {}

    /** For a day with every period frozen, where plans take their powers from the aggregation whatever the rows say. */
    static Dispatch idle(Dispatch dispatch, Fleet fleet, int periods) {
        Series idle = Series.of(new double[periods]);
        return with(dispatch, fleet, fleet.groups().stream().collect(Collectors.toMap(Fleet::id, group -> idle)));
    }

    /**
     * For a fleet with the very groups of the scheduled one under other ids, as another release gives them. For any other
     * fleet, the dispatch as it is.
     */
    static Dispatch renamed(Dispatch dispatch, Fleet scheduled, Fleet fleet) {
        Map<Fleet, List<Series>> rowsByLimits = new HashMap<>();
        dispatch.groupMw()
                .getOrDefault(fleet.id(), Map.of())
                .forEach((id, row) -> scheduled.groups().stream()
                        .filter(group -> group.id().equals(id))
                        .forEach(group -> rowsByLimits
                                .computeIfAbsent(group.withId(""), limits -> new ArrayList<>())
                                .add(row)));
        Map<String, Series> rows = new HashMap<>();
        for (Fleet group : fleet.groups()) {
            List<Series> like = rowsByLimits.get(group.withId(""));
            if (like == null || like.isEmpty()) {
                return dispatch;
            }
            rows.put(group.id(), like.remove(0));
        }
        return rows.size() == scheduled.groups().size() ? with(dispatch, fleet, rows) : dispatch;
    }

    private static Dispatch with(Dispatch dispatch, Fleet fleet, Map<String, Series> rows) {
        return dispatch.toBuilder().groupMw(Map.of(fleet.id(), rows)).build();
    }
}
