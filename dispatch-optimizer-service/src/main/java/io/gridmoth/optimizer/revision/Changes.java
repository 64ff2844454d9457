package io.gridmoth.optimizer.revision;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.gridmoth.formats.json.Json;
import io.gridmoth.model.Dispatch;
import io.gridmoth.model.Series;
import io.gridmoth.model.Totals;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** What a revision changes against the one before it. */
final class Changes {
    private static final int ASSETS_LISTED = 10;
    private static final double NOTICEABLE_MW = 1e-4;

    private Changes() {}

    static ObjectNode between(Revision old, Revision fresh) {
        Totals was = old.schedule().totals();
        Totals is = fresh.schedule().totals();
        ObjectNode json = Json.object()
                .put("cost", is.cost() - was.cost())
                .put("startCost", is.startCost() - was.startCost())
                .put("emission", is.emission() - was.emission())
                .put("loadMwh", loadMwh(fresh) - loadMwh(old))
                .put("renewableAvailableMwh", availableMwh(fresh) - availableMwh(old))
                .put("boughtMwh", tradedMwh(fresh, 1) - tradedMwh(old, 1))
                .put("soldMwh", tradedMwh(fresh, -1) - tradedMwh(old, -1));
        if (!old.hasPeriodsOf(fresh.day())) {
            return json;
        }
        int periods = fresh.schedule().periods();
        double hours = fresh.day().periodMinutes() / 60.0;
        Map<String, Double> movedMwh = new LinkedHashMap<>();
        int first = periods;
        for (Function<Dispatch, Map<String, Series>> table : List.<Function<Dispatch, Map<String, Series>>>of(
                Dispatch::powerMw, Dispatch::heatMw, Dispatch::fleetMw, Dispatch::marketMw)) {
            Map<String, Series> before = table.apply(old.schedule().dispatch());
            Map<String, Series> after = table.apply(fresh.schedule().dispatch());
            Set<String> ids = new LinkedHashSet<>(after.keySet());
            ids.addAll(before.keySet());
            for (String id : ids) {
                Series from = before.getOrDefault(id, Series.ZERO);
                Series to = after.getOrDefault(id, Series.ZERO);
                double moved = 0;
                for (int t = 0; t < periods; t++) {
                    double mw = Math.abs(to.at(t) - from.at(t));
                    if (mw > NOTICEABLE_MW) {
                        moved += mw * hours;
                        first = Math.min(first, t);
                    }
                }
                if (moved > 0) {
                    movedMwh.merge(id, moved, Double::sum);
                }
            }
        }
        json.put("firstPeriod", first == periods ? null : Integer.valueOf(first))
                .put(
                        "movedMwh",
                        movedMwh.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum())
                .put("movedAssets", movedMwh.size())
                .put(
                        "switchedUnits",
                        HeldCommitment.switched(
                                        old.schedule().dispatch(),
                                        fresh.schedule().dispatch())
                                .size());
        ArrayNode largest = json.putArray("largest");
        movedMwh.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(ASSETS_LISTED)
                .forEach(asset -> largest.addObject().put("id", asset.getKey()).put("movedMwh", asset.getValue()));
        return json;
    }

    private static double loadMwh(Revision revision) {
        return energyMwh(revision, revision.profile().loadMw());
    }

    private static double availableMwh(Revision revision) {
        return revision.profile().renewableAvailableMw().values().stream()
                .mapToDouble(row -> energyMwh(revision, row))
                .sum();
    }

    private static double tradedMwh(Revision revision, int sign) {
        return revision.schedule().dispatch().marketMw().values().stream()
                        .flatMapToDouble(row ->
                                Arrays.stream(row.toArray(revision.schedule().periods())))
                        .map(mw -> Math.max(0, sign * mw))
                        .sum()
                * revision.day().periodMinutes()
                / 60;
    }

    private static double energyMwh(Revision revision, Series mw) {
        return Arrays.stream(mw.toArray(revision.schedule().periods())).sum()
                * revision.day().periodMinutes()
                / 60;
    }
}
